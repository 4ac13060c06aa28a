package threshpoly.spark.settings;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;
import threshpoly.graph.Family;
import threshpoly.graph.Integers;
import threshpoly.graph.MatrixChoice;
import threshpoly.graph.MatrixKind;
import threshpoly.graph.MemberIds;
import threshpoly.graph.Rational;
import threshpoly.notation.Notation;
import threshpoly.notation.Reading;
import threshpoly.spark.CoefficientType;
import threshpoly.spark.Layout;
import threshpoly.spark.UsageException;
import threshpoly.spark.column.Calculator;
import threshpoly.spark.column.CellType;
import threshpoly.spark.column.Column;
import threshpoly.spark.column.ColumnNames;
import threshpoly.spark.column.ExtraColumn;

/** A command's options, with every default filled in and every rule between them checked. */
public final class Settings implements Serializable {
  public static final String DIAGONAL = "diagonal";
  public static final String OFF_DIAGONAL = "off_diagonal";

  private static final long serialVersionUID = 1;

  /** The commands that write a table. */
  public enum Command {
    COMPUTE,
    ENUMERATE,
    DETERMINANT,
    EVALUATE,
    IDENTIFY,
    QUERY;

    public static Command named(String name) {
      return valueOf(name.toUpperCase(Locale.ROOT));
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public final Command command;

  /** The input's column with the sequence, the diagonal or the coefficients. */
  public final String keyColumn;

  /** Null for weights, and where no graphs are read. */
  public final @Nullable Notation notation;

  public final boolean weighted;
  public final @Nullable String idColumn;
  public final Family family;
  public final MatrixChoice matrix;

  /** Zero for exact results. */
  public final long modulus;

  public final Layout layout;
  public final CoefficientType type;
  private final CoefficientType countType;

  /** Whether the polynomial is written, where the command has one. */
  public final boolean coefficients;

  /** Null unless the graphs are generated. */
  public final @Nullable Selection selection;

  /** The extra columns that are written, in order. */
  @SuppressWarnings("serial") // Stream's lists are serializable
  public final List<ExtraColumn> extras;

  @SuppressWarnings("serial")
  public final List<Rational> points;

  /** As in {@link Request#inputNumbers}. */
  @SuppressWarnings("serial")
  public final Map<String, CellType> inputNumbers;

  public final @Nullable String where;
  public final boolean skipBadRows;
  public final @Nullable Double distributeAbove;
  private final @Nullable String sequenceColumn;

  /** Resolves a request, for an input with these columns, whose names may imply a notation. */
  public Settings(Command command, Request request, String... inputColumns) {
    this.command = command;
    List<String> present = Stream.of(inputColumns).map(ColumnNames::key).toList();
    boolean implied = request.notation == null && request.sequenceColumn == null;
    List<String> wanted = request.keyColumns(command);
    keyColumn =
        wanted.stream()
            .filter(
                name ->
                    present.contains(name)
                        && (implied || name.equals(wanted.get(0)) || !name.equals(DIAGONAL)))
            .findFirst()
            .orElse(wanted.get(0));
    boolean readsGraphs = request.selection == null && command != Command.IDENTIFY;
    weighted = request.weighted || (implied && keyColumn.equals(DIAGONAL));
    notation = readsGraphs && !weighted ? request.notationOf(keyColumn) : null;
    sequenceColumn = request.sequenceColumn;
    idColumn = request.idColumn;
    family = request.familyOf(notation);
    matrix = request.matrix;
    modulus = request.modulus;
    layout = request.layout;
    coefficients = !request.withoutCoefficients;
    extras =
        Stream.of(ExtraColumn.values())
            .filter(c -> request.with.contains(c) || request.with.contains(c.chosenBy()))
            .toList();
    Selection given = request.selection;
    selection = given == null ? null : given.among(family, matrix);
    type = request.type != null ? request.type : defaultType();
    countType = given == null || modulus != 0 ? type : Widths.ofSpanningTrees(type, given.max());
    points = List.copyOf(request.points);
    inputNumbers = Map.copyOf(request.inputNumbers);
    where = request.where;
    skipBadRows = request.skipBadRows;
    distributeAbove = request.distributeAbove;
    checkCommand();
    checkFamily();
    checkColumnsAndPoints();
  }

  private CoefficientType defaultType() {
    if (modulus != 0 || selection == null) {
      return modulus != 0 ? CoefficientType.LONG : CoefficientType.STRING;
    }
    CoefficientType least = Widths.ofCoefficients(family, matrix, selection.max());
    return extras.contains(ExtraColumn.SPANNING_TREES)
        ? Widths.ofSpanningTrees(least, selection.max())
        : least;
  }

  private void checkCommand() {
    boolean adjacency = matrix.is(MatrixKind.ADJACENCY);
    refuse(
        selection != null && (weighted || skipBadRows),
        "a census has no input, so it takes no options for one");
    refuse(
        !coefficients && !hasWholeGraphs(),
        "--without-coefficients belongs to the graphs layout of compute and enumerate");
    refuse(
        !hasPolynomials() && (where != null || !extras.isEmpty() || layout != Layout.GRAPHS),
        "--with, --where and --layout belong to compute and enumerate");
    refuse(
        command == Command.IDENTIFY && (modulus != 0 || !adjacency),
        "identify takes exact adjacency coefficients only");
    refuse(
        weighted && (!adjacency || sequenceColumn != null),
        "--matrix and --sequence-column do not apply to weighted input");
  }

  private void checkFamily() {
    refuse(
        (weighted || command == Command.IDENTIFY) && family != Family.THRESHOLD,
        "--family does not apply to weighted input or to identify");
    refuse(
        notation != null && !Reading.serves(notation, family),
        "--family chain takes the notations creation, graph6 and matrix, not " + notation);
    refuse(!matrix.serves(family), "--matrix " + matrix + " is not computed for chain graphs");
    refuse(
        family == Family.COGRAPH && selection != null && !selection.runs().equals(Range.ALL),
        "--max-runs is not defined for cographs, which have no sequence");
    refuse(
        modulus != 0 && Integers.gcd(modulus, matrix.denominator()) != 1,
        "--alpha " + matrix.alpha() + " has no residue modulo " + modulus);
  }

  private void checkColumnsAndPoints() {
    for (ExtraColumn column : extras) {
      refuse(
          layout == Layout.TERMS && column.spec.type().isLong(),
          "--with "
              + column
              + " is an array or a long text, which --layout terms would repeat for every term");
      refuse(
          !serves(column),
          "--with "
              + column
              + " is not defined for "
              + (weighted ? "weighted matrices" : "cographs"));
    }
    refuse(command == Command.EVALUATE && points.isEmpty(), "--at needs at least one point");
    for (Rational x : points) {
      refuse(
          modulus != 0 && !x.denominator().gcd(BigInteger.valueOf(modulus)).equals(BigInteger.ONE),
          "--at " + x + " has no residue modulo " + modulus);
    }
  }

  static void refuse(boolean condition, String message) {
    if (condition) {
      throw new UsageException(message);
    }
  }

  public boolean serves(ExtraColumn column) {
    ExtraColumn.Serves serves = column.spec.serves();
    return weighted
        ? serves == ExtraColumn.Serves.ANY
        : family != Family.COGRAPH || serves != ExtraColumn.Serves.SEQUENCES;
  }

  /** The column with each graph's canonical text. */
  public String graphColumn() {
    return family == Family.COGRAPH ? "cotree" : "sequence";
  }

  /** Whether the matrices are those that have short cuts to everything. */
  public boolean isThresholdAdjacency() {
    return family == Family.THRESHOLD && matrix.is(MatrixKind.ADJACENCY);
  }

  /** Why a census has fewer graphs than were asked for; null if it does not. */
  public @Nullable String omission(Request request) {
    if (request.selection == null || request.selection.connected().min() == 1) {
      return null;
    }
    if (matrix.isNormalized()) {
      return "Only graphs without an isolated vertex have a normalized Laplacian";
    }
    return matrix.is(MatrixKind.DISTANCE) ? "Only connected graphs have a distance matrix" : null;
  }

  /** Whether the ids are the graphs' own numbers. */
  public boolean isNumbered() {
    return selection != null && selection.max() <= MemberIds.maxOrder(family);
  }

  public Calculator calculator() {
    return new Calculator(type, countType, modulus);
  }

  public boolean hasPolynomials() {
    return command == Command.COMPUTE || command == Command.ENUMERATE;
  }

  /** Whether a row of the table holds a graph, and all of its polynomial that is written. */
  public boolean hasWholeGraphs() {
    return hasPolynomials() && layout == Layout.GRAPHS;
  }

  /** The third column, which tells a graph's rows apart, or holds its sequence; or null. */
  public @Nullable String indexColumn() {
    return switch (command) {
      case COMPUTE, ENUMERATE -> layout == Layout.GRAPHS ? graphColumn() : "power";
      case IDENTIFY -> "sequence";
      case EVALUATE -> "x";
      case DETERMINANT, QUERY -> null;
    };
  }

  public @Nullable String resultColumn() {
    return switch (command) {
      case COMPUTE, ENUMERATE ->
          layout == Layout.TERMS ? "coefficient" : coefficients ? "coefficients" : null;
      case QUERY -> null;
      case IDENTIFY -> "reason";
      case EVALUATE -> "value";
      case DETERMINANT -> "determinant";
    };
  }

  /** The table's columns that come before the input's. */
  public List<String> computedColumns() {
    Stream<String> first =
        Stream.of("id", "n", indexColumn(), resultColumn()).filter(Objects::nonNull);
    return Stream.concat(first, extras.stream().map(ExtraColumn::toString)).toList();
  }

  /** Fills a manifest's "options". Its keys are a stored format. */
  public void record(ObjectNode json) {
    json.put("notation", weighted ? "weighted" : Objects.toString(notation, null))
        .put("sequence_column", sequenceColumn)
        .put("id_column", idColumn)
        .put("matrix", matrix.name())
        // As text, because many JSON readers round numbers above 2^53.
        .put("modulus", modulus == 0 ? null : Long.toString(modulus))
        .put("layout", layout.toString())
        .put("coefficient_type", type.toString())
        .put("where", where)
        .put("on_error", skipBadRows ? "skip" : "fail");
    ArrayNode with = json.putArray("with");
    extras.stream().filter(c -> c.chosenBy() == c).forEach(c -> with.add(c.toString()));
    points.forEach(x -> json.withArray("at").add(x.toString()));
    if (family != Family.THRESHOLD) {
      json.put("family", family.toString());
    }
    if (matrix.alpha() != null) {
      json.put("alpha", matrix.alpha().toString());
    }
    if (!coefficients) {
      json.put("without_coefficients", true);
    }
    if (selection != null) {
      selection.record(json);
    }
  }

  public DataType typeOf(CellType cell) {
    return Column.type(cell, cell == CellType.COUNT ? countType : type);
  }
}
