package threshpoly.spark;

import java.math.BigInteger;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Rational;
import threshpoly.kernel.Identification;
import threshpoly.notation.Numbers;
import threshpoly.spark.tree.Capacity;
import threshpoly.spark.tree.Lazy;

/**
 * {@code identify}. A polynomial of no threshold graph is an answer; only bad text is a bad row.
 */
final class IdentifyOperation implements Operation {
  static final List<String> KEY_COLUMNS = List.of("coefficients");

  private static final long serialVersionUID = 1;
  private static final int ID_DIGITS = 32;

  private final InputSchema input;
  private final Options options;
  private final int coefficients;

  IdentifyOperation(StructType schema, Options options) {
    this.options = options;
    input = new InputSchema(schema, options.idColumn);
    coefficients = input.require(KEY_COLUMNS, "--layout graphs");
  }

  @Override
  public InputSchema input() {
    return input;
  }

  @Override
  public Options options() {
    return options;
  }

  @Override
  public StructType schema() {
    return new StructType()
        .add("id", input.id == InputSchema.ABSENT ? DataTypes.StringType : input.type(input.id))
        .add("n", DataTypes.IntegerType)
        .add("sequence", DataTypes.StringType)
        .add("reason", DataTypes.StringType);
  }

  private List<Rational> read(Object[] row) {
    input.requireWhole(row);
    List<Rational> values = Numbers.list("coefficients", input.text(row, coefficients));
    if (values.isEmpty()) {
      throw new BadInputException("there are no coefficients");
    }
    return values;
  }

  @Override
  public Estimate estimate(Object[] row, Capacity capacity) {
    double n = read(row).size();
    return Estimate.local(1e-5 + 1e-8 * n * n, n);
  }

  @Override
  public void requireFit(Object[] row, Estimate estimate, Evaluator evaluator) {
    // A sequence always fits.
  }

  @Override
  public Iterator<Object[]> rows(Object[] row, Evaluator evaluator) {
    List<Rational> values = read(row);
    Object[] result = new Object[4];
    result[0] =
        input.id == InputSchema.ABSENT
            ? DigestUtils.sha256Hex(values.toString()).substring(0, ID_DIGITS)
            : row[input.id];
    result[1] = values.size() - 1;
    try {
      if (values.stream().anyMatch(value -> !value.denominator().equals(BigInteger.ONE))) {
        throw new BadInputException("a coefficient is not an integer");
      }
      result[2] =
          Identification.identify(values.stream().map(Rational::numerator).toList()).toString();
    } catch (BadInputException e) {
      result[3] = e.getMessage();
    }
    return Lazy.one(result);
  }
}
