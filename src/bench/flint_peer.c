/* What an expert would write on FLINT instead of using this project. One thread.
 *
 *   gcc -O2 flint_peer.c -o flint_peer -lflint -lgmp
 *   flint_peer METHOD [MODULUS] < sequence.txt     (one line of 0/1, in creation order)
 *
 *   dense   fmpz_mat_charpoly of the adjacency matrix (what a computer algebra system calls)
 *   matrix  the same for any graph; the input is its adjacency matrix, row after row on one line
 *   linear  the three-term recurrence, one vertex at a time
 *   tree    the product tree, one 2x2 matrix per vertex; takes MODULUS
 *   runs    the product tree over pairs of runs in u = x(x+1), then expanded; takes a prime
 *           MODULUS above n
 *   weighted  the product tree of a weighted matrix; the input is n, then each vertex's
 *           diagonal and weight, oldest first
 *   laplacian  the Laplacian's polynomial, as a product of its known roots
 *   version   prints FLINT's version, and reads nothing
 *
 * Prints the seconds to compute and to turn the result into decimal text (each the best of as
 * many runs as start within two seconds; with MODULUS, one run and no text), and
 * chi(12345) mod 1000000007, or mod MODULUS.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_mat.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_mat.h>
#include <flint/ulong_extras.h>

static char *seq;
static long n, *isolated, *dominating, *diagonal, *weight;

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec + t.tv_nsec * 1e-9;
}

static void set(fmpz_poly_t p, long c0, long c1, long c2) {
    fmpz_poly_zero(p);
    fmpz_poly_set_coeff_si(p, 0, c0);
    fmpz_poly_set_coeff_si(p, 1, c1);
    fmpz_poly_set_coeff_si(p, 2, c2);
}

#define AT fmpz_poly_mat_entry
typedef void leaf_fn(fmpz_poly_mat_t, long);

static void vertex_leaf(fmpz_poly_mat_t m, long i) {
    long b = seq[n - 1 - i] - '0';
    set(AT(m, 0, 0), 2 * b, 2, 0);
    set(AT(m, 0, 1), -b, -2 * b, -1);
    set(AT(m, 1, 0), 1, 0, 0);
}

static void runs_leaf(fmpz_poly_mat_t m, long i) {
    set(AT(m, 0, 0), -isolated[i] * dominating[i], 1, 0);
    set(AT(m, 0, 1), -dominating[i], 0, 0);
    set(AT(m, 1, 0), 0, isolated[i], 0);
    set(AT(m, 1, 1), 0, 1, 0);
}

static void weighted_leaf(fmpz_poly_mat_t m, long i) {
    set(AT(m, 0, 0), -diagonal[i], 1, 0);
    set(AT(m, 0, 1), -weight[i] * weight[i], 0, 0);
    set(AT(m, 1, 0), 1, 0, 0);
    set(AT(m, 1, 1), 2 * weight[i] - diagonal[i], 1, 0);
}

/* Initialises out to the first `rows` rows of leaf(hi-1) ... leaf(lo). */
static void product(fmpz_poly_mat_t out, leaf_fn leaf, long lo, long hi, int rows) {
    fmpz_poly_mat_t early, late;
    fmpz_poly_mat_init(out, rows, 2);
    if (hi - lo <= 1) {
        fmpz_poly_mat_init(late, 2, 2);
        if (hi > lo) leaf(late, lo); else fmpz_poly_mat_one(late);
        for (int k = 0; k < 2 * rows; k++) fmpz_poly_swap(AT(out, k / 2, k % 2), AT(late, k / 2, k % 2));
    } else {
        product(early, leaf, lo, (lo + hi) / 2, 2);
        product(late, leaf, (lo + hi) / 2, hi, rows);
        fmpz_poly_mat_mul_classical(out, late, early);
        fmpz_poly_mat_clear(early);
    }
    fmpz_poly_mat_clear(late);
}

static void dense(fmpz_poly_t chi) {
    fmpz_mat_t a;
    fmpz_mat_init(a, n, n);
    for (long i = 0; i < n; i++)
        for (long j = 0; j < n; j++)
            fmpz_set_si(fmpz_mat_entry(a, i, j), i != j && seq[i > j ? i : j] == '1');
    fmpz_mat_charpoly(chi, a), fmpz_mat_clear(a);
}

static void linear(fmpz_poly_t p) {
    fmpz_poly_t r, t;
    fmpz_poly_init(r), fmpz_poly_init(t), fmpz_poly_one(p), fmpz_poly_one(r);
    for (long i = 0; i < n; i++)
        if (seq[i] == '0') {
            fmpz_poly_shift_left(r, r, 1), fmpz_poly_add(r, r, p), fmpz_poly_shift_left(p, p, 1);
        } else {
            fmpz_poly_shift_left(t, p, 1), fmpz_poly_add(p, p, t), fmpz_poly_sub(p, p, r);
            fmpz_poly_shift_left(t, r, 1), fmpz_poly_add(r, r, t);
        }
    fmpz_poly_clear(r), fmpz_poly_clear(t);
}

static void tree(fmpz_poly_t chi) {
    fmpz_poly_mat_t m;
    product(m, vertex_leaf, 0, n - 1, 1);
    fmpz_poly_shift_left(chi, AT(m, 0, 0), 1);
    fmpz_poly_add(chi, chi, AT(m, 0, 1)), fmpz_poly_mat_clear(m);
}

static void weighted(fmpz_poly_t chi) {
    fmpz_poly_mat_t m;
    product(m, weighted_leaf, 0, n, 1);
    fmpz_poly_swap(chi, AT(m, 0, 0)), fmpz_poly_mat_clear(m);
}

/* The Laplacian's eigenvalues are the conjugate degree sequence. */
static void laplacian(fmpz_poly_t chi) {
    fmpz *roots = _fmpz_vec_init(n);
    for (long i = n - 1, later = 0; i >= 0; later += seq[i--] == '1') {
        long degree = later + (seq[i] == '1' ? i : 0);
        if (degree) roots[degree - 1]++;
    }
    for (long k = n - 2; k >= 0; k--) roots[k] += roots[k + 1];
    fmpz_poly_product_roots_fmpz_vec(chi, roots, n), _fmpz_vec_clear(roots, n);
}

static void matrix(fmpz_poly_t chi) {
    fmpz_mat_t a;
    fmpz_mat_init(a, n, n);
    for (long i = 0; i < n * n; i++) fmpz_set_si(fmpz_mat_entry(a, i / n, i % n), seq[i] == '1');
    fmpz_mat_charpoly(chi, a), fmpz_mat_clear(a);
}

static int read_input(const char *method) {
    size_t size = 0;
    if (!strcmp(method, "matrix")) return getline(&seq, &size, stdin) > 0 && (n = n_sqrt(strspn(seq, "01"))) > 1;
    if (strcmp(method, "weighted")) return getline(&seq, &size, stdin) > 0 && (n = strspn(seq, "01")) > 1;
    if (scanf("%ld", &n) != 1 || n < 1) return 0;
    diagonal = calloc(n, sizeof(long)), weight = calloc(n, sizeof(long));
    for (long i = 0; i < n; i++)
        if (scanf("%ld %ld", diagonal + i, weight + i) != 2) return 0;
    return 1;
}

/* out = digits[lo..hi) read in base u = x(x+1), digit j being a_j + b_j x. */
static void expand(fmpz_poly_t out, fmpz_poly_t a, fmpz_poly_t b, long lo, long hi) {
    fmpz_poly_t t, y;
    fmpz_t c;
    fmpz_poly_init(t), fmpz_poly_init(y), fmpz_init(c), fmpz_poly_zero(out);
    if (hi - lo <= 256)
        for (long j = hi - 1; j >= lo; j--) {
            fmpz_poly_shift_left(t, out, 1), fmpz_poly_add(out, out, t), fmpz_poly_zero(t);
            fmpz_poly_shift_left(out, out, 1);
            fmpz_poly_get_coeff_fmpz(c, a, j), fmpz_poly_set_coeff_fmpz(t, 0, c);
            fmpz_poly_get_coeff_fmpz(c, b, j), fmpz_poly_set_coeff_fmpz(t, 1, c);
            fmpz_poly_add(out, out, t);
        }
    else {
        long half = (hi - lo) / 2;
        expand(out, a, b, lo, lo + half), expand(t, a, b, lo + half, hi);
        set(y, 1, 1, 0), fmpz_poly_pow(y, y, half), fmpz_poly_mul(t, t, y);
        fmpz_poly_shift_left(t, t, half), fmpz_poly_add(out, out, t);
    }
    fmpz_poly_clear(t), fmpz_poly_clear(y), fmpz_clear(c);
}

static long pairs, zeros, ones;

static void find_runs(void) {
    long end = n;
    pairs = zeros = ones = 0;
    isolated = calloc(n, sizeof(long)), dominating = calloc(n, sizeof(long));
    for (seq[0] = '0'; end > 0 && seq[end - 1] == '0'; end--) zeros++;
    for (long i = 0; i < end; pairs++) {
        while (i < end && seq[i] == '0') isolated[pairs]++, i++;
        while (i < end && seq[i] == '1') dominating[pairs]++, i++;
        zeros += isolated[pairs] - 1, ones += dominating[pairs] - 1;
    }
}

static void runs(fmpz_poly_t chi) {
    fmpz_poly_mat_t m;
    fmpz_poly_t y;
    find_runs();
    product(m, runs_leaf, 0, pairs, 1);
    expand(chi, AT(m, 0, 0), AT(m, 0, 1), 0, pairs + 1);
    fmpz_poly_init(y), set(y, 1, 1, 0), fmpz_poly_pow(y, y, ones);
    fmpz_poly_mul(chi, chi, y), fmpz_poly_shift_left(chi, chi, zeros);
    fmpz_poly_clear(y), fmpz_poly_mat_clear(m), free(isolated), free(dominating);
}

static void product_mod(nmod_poly_mat_t out, long lo, long hi, ulong p) {
    nmod_poly_mat_t early, late;
    nmod_poly_mat_init(out, 2, 2, p);
    if (hi - lo == 1) {
        ulong b = seq[n - 1 - lo] - '0';
        nmod_poly_set_coeff_ui(nmod_poly_mat_entry(out, 0, 0), 0, 2 * b);
        nmod_poly_set_coeff_ui(nmod_poly_mat_entry(out, 0, 0), 1, 2);
        nmod_poly_set_coeff_ui(nmod_poly_mat_entry(out, 0, 1), 0, p - b);
        nmod_poly_set_coeff_ui(nmod_poly_mat_entry(out, 0, 1), 1, 2 * (p - b));
        nmod_poly_set_coeff_ui(nmod_poly_mat_entry(out, 0, 1), 2, p - 1);
        nmod_poly_one(nmod_poly_mat_entry(out, 1, 0));
        return;
    }
    product_mod(early, lo, (lo + hi) / 2, p), product_mod(late, (lo + hi) / 2, hi, p);
    nmod_poly_mat_mul_classical(out, late, early);
    nmod_poly_mat_clear(early), nmod_poly_mat_clear(late);
}

#define ENTRY nmod_poly_mat_entry

static void runs_product_mod(nmod_poly_mat_t out, long lo, long hi, int rows, ulong p) {
    nmod_poly_mat_t early, late;
    nmod_poly_mat_init(out, rows, 2, p);
    if (hi - lo == 1) {
        ulong k = isolated[lo] % p, m = dominating[lo] % p;
        nmod_poly_set_coeff_ui(ENTRY(out, 0, 0), 0, p - k * m % p);
        nmod_poly_set_coeff_ui(ENTRY(out, 0, 0), 1, 1);
        nmod_poly_set_coeff_ui(ENTRY(out, 0, 1), 0, p - m);
        if (rows == 1) return;
        nmod_poly_set_coeff_ui(ENTRY(out, 1, 0), 1, k);
        nmod_poly_set_coeff_ui(ENTRY(out, 1, 1), 1, 1);
        return;
    }
    runs_product_mod(early, lo, (lo + hi) / 2, 2, p), runs_product_mod(late, (lo + hi) / 2, hi, rows, p);
    nmod_poly_mat_mul_classical(out, late, early);
    nmod_poly_mat_clear(early), nmod_poly_mat_clear(late);
}

/* With y = x + 1/2, u is y^2 - 1/4, so Taylor shifts expand the product. */
static void runs_mod(nmod_poly_t chi, ulong p) {
    nmod_poly_mat_t m;
    nmod_poly_t y;
    nmod_t mod = chi->mod;
    ulong half = (p + 1) / 2;
    find_runs(), runs_product_mod(m, 0, pairs, 1, p), nmod_poly_init(y, p);
    for (int e = 0; e < 2; e++)
        nmod_poly_taylor_shift(ENTRY(m, 0, e), ENTRY(m, 0, e), p - nmod_mul(half, half, mod));
    for (long j = pairs; j >= 0; j--) {
        ulong a = nmod_poly_get_coeff_ui(ENTRY(m, 0, 0), j), b = nmod_poly_get_coeff_ui(ENTRY(m, 0, 1), j);
        nmod_poly_set_coeff_ui(chi, 2 * j + 1, b);
        nmod_poly_set_coeff_ui(chi, 2 * j, nmod_sub(a, nmod_mul(b, half, mod), mod));
    }
    nmod_poly_taylor_shift(chi, chi, half);
    nmod_poly_set_coeff_ui(y, 0, 1), nmod_poly_set_coeff_ui(y, 1, 1), nmod_poly_pow(y, y, ones);
    nmod_poly_mul(chi, chi, y), nmod_poly_shift_left(chi, chi, zeros);
}

static void tree_mod(nmod_poly_t chi, ulong p) {
    nmod_poly_mat_t m;
    product_mod(m, 0, n - 1, p);
    nmod_poly_shift_left(chi, ENTRY(m, 0, 0), 1), nmod_poly_add(chi, chi, ENTRY(m, 0, 1));
}

int main(int argc, char **argv) {
    if (argc == 2 && !strcmp(argv[1], "version")) return puts(FLINT_VERSION) < 0;
    if (argc < 2 || !read_input(argv[1])) {
        fputs("usage: flint_peer dense|matrix|linear|tree|runs|weighted|laplacian [MODULUS] < sequence.txt\n", stderr);
        return 2;
    }
    double start = now();
    if (argc > 2) {
        ulong p = strtoul(argv[2], NULL, 10);
        nmod_poly_t chi;
        nmod_poly_init(chi, p);
        (strcmp(argv[1], "runs") ? tree_mod : runs_mod)(chi, p);
        printf("%s-mod n=%ld compute_s=%.4f", argv[1], n, now() - start);
        printf(" check=%lu\n", nmod_poly_evaluate_nmod(chi, 12345 % p));
        return 0;
    }
    void (*method)(fmpz_poly_t) = !strcmp(argv[1], "dense") ? dense : !strcmp(argv[1], "matrix") ? matrix
        : !strcmp(argv[1], "linear") ? linear : !strcmp(argv[1], "tree") ? tree
        : !strcmp(argv[1], "weighted") ? weighted : !strcmp(argv[1], "laplacian") ? laplacian : runs;
    double compute = 1e9, decimal = 1e9;
    fmpz_poly_t chi;
    fmpz_poly_init(chi);
    do {
        double t0 = now();
        method(chi);
        double t1 = now();
        for (long i = 0; i <= n; i++) flint_free(fmpz_get_str(NULL, 10, chi->coeffs + i));
        double t2 = now();
        compute = FLINT_MIN(compute, t1 - t0), decimal = FLINT_MIN(decimal, t2 - t1);
    } while (now() - start < 2);
    printf("%s n=%ld compute_s=%.9f decimal_s=%.9f", argv[1], n, compute, decimal);
    printf(" check=%lu\n", fmpz_poly_evaluate_mod(chi, 12345, 1000000007));
    return 0;
}
