package threshpoly.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import threshpoly.graph.MatrixKind;
import threshpoly.spark.Options;

/** Which matrix, and over which ring. */
final class MatrixOptions {
  @Option(
      names = "--matrix",
      paramLabel = "MATRIX",
      description = "adjacency (default), laplacian, signless-laplacian, seidel or distance.")
  MatrixKind matrix = MatrixKind.ADJACENCY;

  @Option(
      names = "--modulus",
      paramLabel = "M",
      description = "Residues in [0, M), for 2 <= M < 2^62. Default: exact.")
  @Nullable Long modulus;

  Options options() {
    Options options = Options.defaults().matrix(matrix);
    return modulus == null ? options : options.modulus(modulus);
  }
}
