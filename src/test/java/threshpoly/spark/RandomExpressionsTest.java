package threshpoly.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import threshpoly.testing.Fraction;
import threshpoly.testing.SparkTest;

/**
 * Holds seeded random SQL against BigInteger. Each row is a 1×1 matrix, so its determinant is any
 * number that we like. A second number comes as a column of the input.
 */
class RandomExpressionsTest extends SparkTest {
  private record Pair(String id, Fraction first, Fraction second) {}

  /** An expression in SQL's operators, the same in the functions exact_…, and its value. */
  private record Term(String sql, String calls, Function<Pair, Fraction> value) {}

  private record Condition(String sql, Predicate<Pair> holds) {}

  private static final Map<String, IntPredicate> COMPARISONS =
      new TreeMap<>(
          Map.of(
              "=",
              c -> c == 0,
              "<>",
              c -> c != 0,
              "<",
              c -> c < 0,
              "<=",
              c -> c <= 0,
              ">",
              c -> c > 0,
              ">=",
              c -> c >= 0));

  private final Random random = new Random();
  private final List<Pair> rows = new ArrayList<>();

  private Path input(long seed) throws IOException {
    random.setSeed(seed);
    while (rows.size() < 24) {
      Fraction first = Fraction.random(random, random.nextInt(3) > 0);
      // Numbers that differ by 1 or less are those that a double takes for one.
      Fraction near = first.plus(Fraction.of(random.nextInt(3) - 1));
      rows.add(
          new Pair("r" + (10 + rows.size()), first, Fraction.random(random, random.nextBoolean())));
      rows.add(new Pair("r" + (10 + rows.size()), near, first));
    }
    return file(
        "numbers.csv",
        rows.stream()
            .map(row -> row.id + "," + row.first + ",," + row.second + "\n")
            .collect(Collectors.joining("", "id,diagonal,off_diagonal,spanning_trees\n", "")));
  }

  private Term column() {
    return switch (random.nextInt(3)) {
      case 0 -> new Term("determinant", "determinant", Pair::first);
      case 1 -> new Term("spanning_trees", "spanning_trees", Pair::second);
      default ->
          new Term("coefficients[0]", "coefficients[0]", row -> row.first.times(Fraction.of(-1)));
    };
  }

  /** It is in quotes if it must be, and sometimes if not. */
  private Term literal() {
    Fraction number =
        random.nextBoolean()
            ? rows.get(random.nextInt(rows.size())).first
            : Fraction.random(random, random.nextInt(4) > 0);
    String text = number.toString();
    String sql = text.matches("-?\\d{1,38}") && random.nextInt(4) > 0 ? text : "'" + text + "'";
    return new Term(sql, sql, row -> number);
  }

  /** Every term has a column in it. */
  private Term term(int depth) {
    if (depth == 0) {
      return column();
    }
    Term a = term(depth - 1);
    Term b = operand(depth - 1);
    boolean swapped = random.nextBoolean();
    Term left = swapped ? b : a;
    Term right = swapped ? a : b;
    return switch (random.nextInt(9)) {
      case 0 -> binary("(%s + %s)", "exact_add(%s, %s)", left, right, Fraction::plus);
      case 1 -> binary("(%s - %s)", "exact_subtract(%s, %s)", left, right, Fraction::minus);
      case 2 -> binary("(%s * %s)", "exact_multiply(%s, %s)", left, right, Fraction::times);
      case 3 ->
          binary(
              "(%s %% %s)",
              "exact_mod(%s, %s)",
              left,
              nonzero(right),
              (x, y) -> x.minus(y.times(x.over(y).truncated())));
      case 4 ->
          binary("exact(%s / %s)", "exact_divide(%s, %s)", left, nonzero(right), Fraction::over);
      case 5 -> binary("abs(%s)", "exact_abs(%s)", a, a, (x, y) -> x.times(Fraction.of(x.sign())));
      case 6 ->
          binary(
              "(%s * sign(%s))",
              "exact_multiply(%s, exact_sign(%s))",
              a,
              column(),
              (x, y) -> x.times(Fraction.of(y.sign())));
      case 7 ->
          binary(
              "greatest(%s, %s)",
              "if(exact_compare(%1$s, %2$s) > 0, string(%1$s), string(%2$s))",
              left,
              right,
              (x, y) -> x.compareTo(y) > 0 ? x : y);
      default ->
          binary(
              "floor(%s)",
              "exact_subtract(%1$s, exact_mod(exact_add(exact_mod(%1$s, 1), 1), 1))",
              a,
              a,
              (x, y) -> x.floor());
    };
  }

  private Term operand(int depth) {
    return random.nextBoolean() ? literal() : term(random.nextInt(depth + 1));
  }

  private Term nonzero(Term term) {
    return rows.stream().allMatch(row -> term.value.apply(row).sign() != 0)
        ? term
        : binary(
            "(abs(exact(%s)) + 1)",
            "exact_add(exact_abs(%s), 1)",
            term,
            term,
            (x, y) -> x.times(Fraction.of(x.sign())).plus(Fraction.of(1)));
  }

  private static Term binary(
      String sql, String calls, Term a, Term b, BinaryOperator<Fraction> value) {
    return new Term(
        String.format(sql, a.sql, b.sql),
        String.format(calls, a.calls, b.calls),
        row -> value.apply(a.value.apply(row), b.value.apply(row)));
  }

  private Condition condition() {
    Term a = term(random.nextInt(2));
    Term b = operand(0);
    Term c = operand(1);
    int kind = random.nextInt(COMPARISONS.size() + 2);
    if (kind < COMPARISONS.size()) {
      var comparison = List.copyOf(COMPARISONS.entrySet()).get(kind);
      return new Condition(
          a.sql + " " + comparison.getKey() + " " + b.sql,
          row -> comparison.getValue().test(compare(a, b, row)));
    }
    return kind == COMPARISONS.size()
        ? new Condition(
            a.sql + " IN (" + b.sql + ", " + c.sql + ")",
            row -> compare(a, b, row) == 0 || compare(a, c, row) == 0)
        : new Condition(
            a.sql + " BETWEEN " + b.sql + " AND " + c.sql,
            row -> compare(a, b, row) >= 0 && compare(a, c, row) <= 0);
  }

  private static int compare(Term a, Term b, Pair row) {
    return a.value.apply(row).compareTo(b.value.apply(row));
  }

  private static <T> String joined(List<T> parts, Function<T, Object> text) {
    return parts.stream().map(text).map(Object::toString).collect(Collectors.joining(","));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void valuesAndConditions(long seed) throws IOException {
    Path input = input(seed);
    List<Term> terms = Stream.generate(() -> term(1 + random.nextInt(3))).limit(30).toList();
    List<Condition> conditions = Stream.generate(this::condition).limit(30).toList();
    assertThat(
            over(
                input,
                "SELECT "
                    + joined(terms, Term::sql)
                    + ","
                    + joined(conditions, Condition::sql)
                    + " FROM graphs ORDER BY id"))
        .isEqualTo(
            rows.stream()
                .map(
                    row ->
                        joined(terms, term -> term.value.apply(row))
                            + ","
                            + joined(conditions, one -> one.holds.test(row)))
                .toList());
    String where = String.format("(%s) <> (%s)", conditions.get(0).sql, conditions.get(1).sql);
    assertThat(select("id", table("compute", input, "--where", where)))
        .isEqualTo(
            rows.stream()
                .filter(
                    row -> conditions.get(0).holds.test(row) != conditions.get(1).holds.test(row))
                .map(Pair::id)
                .toList());
  }

  @ParameterizedTest
  @ValueSource(longs = {4, 5, 6})
  void orderAndSumsThroughAnAlias(long seed) throws IOException {
    Path input = input(seed);
    Term term = term(2);
    List<Pair> sorted = sortedBy(term);
    List<String> expected = new ArrayList<>();
    Fraction sum = Fraction.of(0);
    for (Pair row : sorted) {
      sum = sum.plus(term.value.apply(row));
      expected.add(row.id + "," + (expected.size() + 1) + "," + sum);
    }
    String from = " FROM (SELECT id, array(" + term.sql + ")[0] AS x FROM graphs)";
    assertThat(
            over(
                input,
                "SELECT id, rank() OVER w, sum(x) OVER w"
                    + from
                    + " WINDOW w AS (ORDER BY x, id) ORDER BY x, id"))
        .isEqualTo(expected);
    assertThat(over(input, "SELECT min(x), max(x), max_by(x, -x), sum(x)" + from))
        .containsExactly(
            String.format(
                "%s,%s,%1$s,%s",
                term.value.apply(sorted.get(0)),
                term.value.apply(sorted.get(rows.size() - 1)),
                sum));
  }

  private List<Pair> sortedBy(Term term) {
    return rows.stream().sorted(Comparator.comparing(term.value)).toList();
  }

  @Test
  void theFunctionsDoTheSameInTheCallersOwnSession() throws IOException {
    SparkSession spark = SPARK.newSession();
    SqlFunctions.register(spark);
    spark
        .read()
        .parquet(table("compute", input(7), "--with=determinant").toString())
        .createOrReplaceTempView("t");
    List<Term> terms = Stream.generate(() -> term(1 + random.nextInt(2))).limit(20).toList();
    Term key = terms.get(0);
    List<Pair> sorted = sortedBy(key);
    assertThat(
            spark
                .sql(
                    "SELECT "
                        + joined(terms, Term::calls)
                        + " FROM t ORDER BY exact_key("
                        + key.calls
                        + "), id")
                .collectAsList())
        .map(row -> row.mkString(","))
        .isEqualTo(
            sorted.stream().map(row -> joined(terms, term -> term.value.apply(row))).toList());
    assertThat(
            spark
                .sql(
                    "SELECT exact_min(x), exact_max(x), exact_sum(x), exact_double('-1/8'),"
                        + " exact_add(NULL, 1) FROM (SELECT "
                        + key.calls
                        + " AS x FROM t)")
                .first()
                .mkString(","))
        .isEqualTo(
            String.format(
                "%s,%s,%s,-0.125,null",
                key.value.apply(sorted.get(0)),
                key.value.apply(sorted.get(rows.size() - 1)),
                rows.stream().map(key.value).reduce(Fraction::plus).orElseThrow()));
  }
}
