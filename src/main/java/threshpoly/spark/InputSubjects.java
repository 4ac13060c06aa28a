package threshpoly.spark;

import static threshpoly.spark.InputSchema.ABSENT;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Excerpt;
import threshpoly.graph.MatrixKind;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.notation.Notation;
import threshpoly.notation.Numbers;
import threshpoly.spark.read.ColumnNames;
import threshpoly.spark.write.Cells;

/** The graphs or weighted matrices in an input's rows. */
final class InputSubjects implements Subjects {
  private static final long serialVersionUID = 1;

  private static final List<String> NEUTRAL_NAMES = List.of("sequence", "creation_sequence", "seq");
  private static final List<String> DIAGONAL = List.of("diagonal");

  final InputSchema input;

  /** With the notation that the columns' names imply, if none was given. */
  final Options options;

  private final int sequence;
  private final int offDiagonal;
  private final int declaredOrder;

  InputSubjects(StructType schema, Options given) {
    input = new InputSchema(schema, given.idColumn);
    declaredOrder = input.find(List.of("n"));
    boolean weighted =
        given.weighted
            || (given.notation == null
                && given.sequenceColumn == null
                && input.find(sequenceNames(given)) == ABSENT
                && input.find(DIAGONAL) != ABSENT);
    if (weighted) {
      if (given.matrix != MatrixKind.ADJACENCY || given.sequenceColumn != null) {
        throw new UsageException("--matrix and --sequence-column do not apply to weighted input");
      }
      options = given.weighted();
      sequence = requireExact(input.require(DIAGONAL, "--notation"));
      offDiagonal = requireExact(input.require(List.of("off_diagonal"), "--notation"));
      return;
    }
    sequence = input.require(sequenceNames(given), "--sequence-column");
    offDiagonal = ABSENT;
    options = given.notation != null ? given : given.notation(impliedBy(input.name(sequence)));
    if (input.type(sequence) instanceof NumericType) {
      throw new BadInputException(
          String.format(
              "column '%s' holds numbers (%s), which lose leading zeros and long sequences' ends;"
                  + " write it again as strings",
              input.name(sequence), input.type(sequence).simpleString()));
    }
  }

  /** The names under which the matrix is looked for, best first. */
  static List<String> keyColumns(Options options) {
    return options.weighted
        ? DIAGONAL
        : Stream.concat(sequenceNames(options).stream(), DIAGONAL.stream()).toList();
  }

  private static List<String> sequenceNames(Options options) {
    if (options.sequenceColumn != null) {
      return List.of(ColumnNames.key(options.sequenceColumn));
    }
    List<String> names = new ArrayList<>(NEUTRAL_NAMES);
    if (options.notation == null) {
      Stream.of(Notation.values()).forEach(notation -> names.addAll(namesOf(notation)));
    } else {
      names.addAll(0, namesOf(options.notation));
      names.addAll(namesOf(Notation.FURER));
    }
    return names;
  }

  private static List<String> namesOf(Notation notation) {
    return switch (notation) {
      case CREATION -> List.of("sequence", "creation");
      case FURER -> List.of("b", "furer");
      case GRAPH6 -> List.of("graph6", "sparse6", "g6");
      default -> List.of(notation.toString());
    };
  }

  private static Notation impliedBy(String column) {
    return Stream.of(Notation.values())
        .filter(notation -> namesOf(notation).contains(ColumnNames.key(column)))
        .findFirst()
        .orElse(Notation.CREATION);
  }

  private int requireExact(int column) {
    DataType type =
        input.type(column) instanceof ArrayType array ? array.elementType() : input.type(column);
    if (type.equals(DataTypes.DoubleType) || type.equals(DataTypes.FloatType)) {
      throw new BadInputException(
          "column '"
              + input.name(column)
              + "' holds floating-point numbers, in which 0.1 is not 1/10;"
              + " cast it to integers, decimals or strings");
    }
    return column;
  }

  @Override
  public Subject of(Object[] row) {
    input.requireWhole(row);
    String text = input.text(row, sequence);
    ThresholdMatrix matrix =
        options.notation == null
            ? Numbers.weighted(text, row[offDiagonal] == null ? "" : input.text(row, offDiagonal))
            : options.matrix.of(options.notation.parse(text));
    String declared = declaredOrder == ABSENT ? "" : Cells.text(row[declaredOrder]).strip();
    String order = Integer.toString(matrix.order());
    if (!declared.isEmpty() && !declared.equals(order) && !declared.matches(order + "[.,]0+")) {
      throw new BadInputException(
          String.format(
              "column n says %s, but the graph has %s vertices; a spreadsheet may have dropped"
                  + " leading zeros, or the notation is not the right one",
              Excerpt.quote(declared), order));
    }
    return new Subject(matrix, row);
  }

  @Override
  public Column id() {
    return input.id == ABSENT
        ? new Column("id", DataTypes.StringType, (s, e) -> s.derivedId())
        : copy(input.id, "id");
  }

  @Override
  public Column coefficients() {
    return GraphColumns.coefficients(options);
  }

  /** Weights stay, since no sequence stands for them. */
  @Override
  public List<Column> others() {
    return input
        .own()
        .filter(i -> i != input.id && i != declaredOrder && (i != sequence || options.weighted))
        .mapToObj(i -> copy(i, input.name(i)))
        .toList();
  }

  private Column copy(int index, String name) {
    return new Column(name, input.type(index), (s, e) -> s.row[index]);
  }
}
