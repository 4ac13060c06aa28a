package threshpoly.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import threshpoly.spark.CoefficientType;
import threshpoly.spark.Options;

/** Which numbers a table holds, and in which column type. */
final class NumberOptions {
  @Mixin MatrixOptions matrix = new MatrixOptions();

  @Option(
      names = "--coefficient-type",
      paramLabel = "TYPE",
      description =
          "string, long or decimal. Default: long for enumerate and --modulus, else string.")
  @Nullable CoefficientType type;

  Options options() {
    return type == null ? matrix.options() : matrix.options().coefficientType(type);
  }
}
