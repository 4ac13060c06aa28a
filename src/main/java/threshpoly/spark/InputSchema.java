package threshpoly.spark;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Excerpt;
import threshpoly.spark.read.ColumnNames;
import threshpoly.spark.read.Provenance;
import threshpoly.spark.write.Cells;

/** Finds an input's columns by name, and says where a row of it came from. */
final class InputSchema implements Serializable {
  static final int ABSENT = -1;

  private static final long serialVersionUID = 1;

  final StructType schema;
  final int id;
  private final int place;
  private final int number;
  private final int fault;
  private final int record;

  InputSchema(StructType schema, @Nullable String idColumn) {
    this.schema = schema;
    id =
        idColumn == null
            ? find(List.of("id", "graph_id"))
            : require(List.of(idColumn), "--id-column");
    place = find(List.of(Provenance.PLACE));
    number = find(List.of(Provenance.NUMBER));
    fault = find(List.of(Provenance.FAULT));
    record = find(List.of(Provenance.RECORD));
  }

  /** The index of the first of these names that the input has. */
  int find(List<String> names) {
    List<String> keys = Arrays.stream(schema.fieldNames()).map(ColumnNames::key).toList();
    for (String name : names) {
      int index = keys.indexOf(ColumnNames.key(name));
      if (index != keys.lastIndexOf(ColumnNames.key(name))) {
        throw new BadInputException("the input has two columns named '" + name + "'");
      }
      if (index != ABSENT) {
        return index;
      }
    }
    return ABSENT;
  }

  int require(List<String> names, String option) {
    int index = find(names);
    if (index == ABSENT) {
      throw new BadInputException(
          String.format(
              "the input has no column '%s', only %s; see %s",
              names.get(0), own().mapToObj(this::name).toList(), option));
    }
    return index;
  }

  /** The columns that no reader added. */
  IntStream own() {
    return IntStream.range(0, schema.size()).filter(i -> !name(i).startsWith(Provenance.PREFIX));
  }

  String name(int index) {
    return schema.fields()[index].name();
  }

  DataType type(int index) {
    return schema.fields()[index].dataType();
  }

  /** A cell as a parser takes it: text as it is, and an array's elements apart by commas. */
  String text(Object[] row, int index) {
    if (row[index] == null) {
      throw new BadInputException("column '" + name(index) + "' is null");
    }
    List<?> elements = Cells.elements(row[index]);
    if (elements == null) {
      return row[index] instanceof byte[] bytes
          ? new String(bytes, StandardCharsets.UTF_8)
          : Cells.text(row[index]);
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < elements.size(); i++) {
      Object element = elements.get(i);
      String item = element instanceof Boolean bit ? (bit ? "1" : "0") : Cells.text(element);
      if (item.isBlank()) {
        throw new BadInputException(
            "element " + (i + 1) + " of column '" + name(index) + "' is null or empty");
      }
      text.append(i == 0 ? "" : ",").append(item);
    }
    return text.toString();
  }

  /** Throws if the reader could not split the row into columns. */
  void requireWhole(Object[] row) {
    if (fault != ABSENT && row[fault] != null) {
      throw new BadInputException((String) row[fault]);
    }
  }

  /** The file and line or row, as far as they are known. */
  String place(Object[] row) {
    return place == ABSENT
        ? "input"
        : row[place].toString().replaceFirst("^file:(//)?", "")
            + (number == ABSENT ? "" : row[number]);
  }

  /** The place and the id. */
  String describe(Object[] row) {
    return place(row) + (id == ABSENT ? "" : ", id " + Excerpt.quote(Cells.text(row[id])));
  }

  StructType rejectedSchema() {
    List<String> taken = new ArrayList<>(List.of("place", "cause", "record"));
    StructType rejected = new StructType();
    for (String name : taken) {
      rejected = rejected.add(name, DataTypes.StringType);
    }
    for (int i : own().toArray()) {
      StructField field = schema.fields()[i];
      rejected = rejected.add(freeName(field.name(), taken), field.dataType());
    }
    return rejected;
  }

  Object[] rejected(Object[] row, String cause) {
    List<@Nullable Object> cells = new ArrayList<>(List.of(place(row), cause));
    cells.add(record == ABSENT ? null : row[record]);
    own().forEach(i -> cells.add(row[i]));
    return cells.toArray();
  }

  /** The name, with "input_" before it if it is taken. It is then taken too. */
  static String freeName(String name, List<String> taken) {
    String free = name;
    while (taken.contains(ColumnNames.key(free))) {
      free = "input_" + free;
    }
    taken.add(ColumnNames.key(free));
    return free;
  }
}
