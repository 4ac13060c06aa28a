package threshpoly.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import threshpoly.notation.Notation;

/** {@code --notation}: a notation for graphs, or "weighted". */
final class NotationOption {
  static final String WEIGHTED = "weighted";

  static final class Converter implements ITypeConverter<Object> {
    @Override
    public Object convert(String name) {
      List<Object> values = new ArrayList<>(List.of(Notation.values()));
      values.add(WEIGHTED);
      return Main.named(values, name);
    }
  }

  @Option(
      names = "--notation",
      paramLabel = "NOTATION",
      converter = Converter.class,
      description = "creation (default), furer, macaulay2, compact, degrees, graph6 or weighted.")
  @Nullable Object value;

  boolean isWeighted() {
    return WEIGHTED.equals(value);
  }
}
