package threshpoly.bench;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import threshpoly.arith.Engine;
import threshpoly.arith.Modulus;
import threshpoly.arith.TransformPrime;
import threshpoly.graph.MatrixChoice;
import threshpoly.graph.Rational;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.kernel.Chain;
import threshpoly.kernel.ExactPlan;
import threshpoly.kernel.Identification;
import threshpoly.kernel.Kernel;
import threshpoly.kernel.Spectrum;
import threshpoly.kernel.ValueSize;
import threshpoly.kernel.Values;
import threshpoly.spark.runtime.CostModel;
import threshpoly.testing.Cotrees;
import threshpoly.testing.Sequences;

/** Each formula of {@link CostModel} beside the warm time on one thread that it stands for. */
final class CostBenchmark {
  /** The dearest kind of modulus, which the formulas stand for. */
  private static final long PRIME = (1L << 61) - 1;

  private CostBenchmark() {}

  static void run() {
    Timing.header("formula", "n", "model", "measured", "ratio");
    Kernel kernel = new Kernel(Engine.best());
    String text = Sequences.random(100, 1);
    row("ROW", 100, CostModel.ROW, () -> Sequences.adjacency(text));
    for (int n : new int[] {100, Kernel.ADDITIONS_UP_TO}) {
      ThresholdMatrix matrix = random(n);
      row("additions", n, CostModel.additions(n), () -> kernel.exact(Chain.of(matrix)));
    }
    Chain exact = Chain.of(random(30_000));
    double tree = CostModel.exactTree(exact.coreLength(), new ExactPlan(exact).mostPrimes());
    row("exactTree", 30_000, tree, () -> kernel.exact(exact));
    int n = 1_000_000;
    ThresholdMatrix large = random(n);
    Rational x = Rational.of(3);
    row(
        "modularTree",
        n,
        CostModel.modularTree(Chain.longestCore(large), false),
        () -> kernel.modular(Chain.of(large), new Modulus(PRIME)));
    row(
        "exactValue",
        n,
        CostModel.exactValue(ValueSize.digits(large, x)),
        () -> Values.at(large, x));
    row("modularValue", n, CostModel.modularValue(n), () -> Values.at(large, x, PRIME));
    ThresholdMatrix alternating = Sequences.adjacency(Sequences.alternating(5000));
    row(
        "eigenvalues",
        5000,
        CostModel.eigenvalues(5000),
        () -> new Spectrum(alternating).eigenvalues());
    List<BigInteger> known =
        Stream.of(kernel.exact(Chain.of(random(2000)))).map(BigInteger::new).toList();
    row("identifying", 2000, CostModel.identifying(2000), () -> Identification.identify(known));
    Chain normalized =
        Chain.of(MatrixChoice.NORMALIZED_LAPLACIAN.of(Cotrees.parse(Cotrees.random(2000, 1))));
    double bits = TransformPrime.BITS * new ExactPlan(normalized).mostPrimes();
    row("lowestTerms", 2000, CostModel.lowestTerms(2000, bits), () -> kernel.exact(normalized));
  }

  private static ThresholdMatrix random(int n) {
    return Sequences.adjacency(Sequences.random(n, 1));
  }

  private static void row(String formula, int n, double model, Supplier<?> work) {
    double measured = Timing.best(5, work);
    Timing.row(formula, n, Timing.text(model), Timing.text(measured), model / measured);
  }
}
