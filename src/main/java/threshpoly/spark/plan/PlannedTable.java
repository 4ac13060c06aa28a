package threshpoly.spark.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import threshpoly.graph.BadInputException;
import threshpoly.spark.column.Column;
import threshpoly.spark.operation.IdentifyOperation;
import threshpoly.spark.operation.Operation;
import threshpoly.spark.operation.PolynomialOperation;
import threshpoly.spark.operation.RowFilter;
import threshpoly.spark.operation.TableRow;
import threshpoly.spark.operation.ValueOperation;
import threshpoly.spark.read.GraphReader;
import threshpoly.spark.read.InputColumns;
import threshpoly.spark.read.InputRow;
import threshpoly.spark.read.InputRow.Field;
import threshpoly.spark.read.InputTable;
import threshpoly.spark.runtime.Capacity;
import threshpoly.spark.runtime.Checksums;
import threshpoly.spark.runtime.Lazy;
import threshpoly.spark.runtime.Stages;
import threshpoly.spark.runtime.TaskReports;
import threshpoly.spark.runtime.Units;
import threshpoly.spark.settings.Request;
import threshpoly.spark.settings.Settings;
import threshpoly.spark.store.Counts;
import threshpoly.spark.write.Table;

/** A checked input and the table that it will give. Closing removes its shuffle files. */
public final class PlannedTable implements AutoCloseable {
  private record BadRow(InputRow row, @Nullable String cause) {}

  public final Settings settings;
  public final Operation operation;
  public final Capacity capacity;
  public final InputCheck check;

  /** Both null for identify, which reads no graphs. */
  public final @Nullable GraphReader reader;

  private final @Nullable RowFilter filter;
  private final SparkSession spark;
  private final RowSorter sorter;
  private final List<InputCheck> partitions;
  private final JavaRDD<InputRow> all;

  /** Whether the heavy graphs are each spread over the cluster. */
  private final boolean distributes;

  private final TaskReports<Checksums> reports;
  private final Checksums large = new Checksums();
  private @Nullable JavaRDD<TableRow> rows;

  /** Reads the input once, and throws at its first bad row unless those are to be skipped. */
  public PlannedTable(InputTable input, Settings.Command command, Request request) {
    spark = input.spark();
    settings = new Settings(command, request, input.schema().fieldNames());
    if (command == Settings.Command.IDENTIFY) {
      InputColumns columns = new InputColumns(input.schema(), settings.idColumn);
      operation =
          new IdentifyOperation(
              columns, columns.require(settings.keyColumn, "--layout graphs"), settings);
      reader = null;
      filter = null;
    } else {
      reader = new GraphReader(input.schema(), settings);
      filter = new RowFilter(spark, reader);
      operation =
          settings.hasPolynomials()
              ? new PolynomialOperation(reader, filter.extras(), filter.usesPolynomials())
              : new ValueOperation(reader, settings);
    }
    reports = new TaskReports<>(spark);
    capacity = Capacity.probe();
    sorter = new RowSorter(operation, settings, capacity);
    partitions = InputCheck.of(input.rows(), sorter);
    all = unchanged(input.rows(), partitions.stream().mapToLong(part -> part.read).toArray());
    check = InputCheck.sum(partitions);
    if (check.firstFault != null && !settings.skipBadRows) {
      throw new BadInputException(check.firstFault);
    }
    distributes =
        check.heavy > 0
            && (check.anyOutgrowsTask
                || settings.distributeAbove != null
                || check.spreadingWins(sorter));
  }

  /** Fails the task, and so before anything is committed, if a later pass finds other rows. */
  private static JavaRDD<InputRow> unchanged(JavaRDD<InputRow> input, long[] counts) {
    return input.mapPartitionsWithIndex(
        (partition, rows) ->
            Lazy.watched(
                rows,
                row -> {},
                count -> {
                  if (count != counts[partition]) {
                    throw new BadInputException(
                        String.format(
                            "the input changed while it was read: a part had %d rows, and then %d",
                            counts[partition], count));
                  }
                }),
        false);
  }

  /** Refuses work that the cluster cannot hold. */
  public PlannedTable requireRoom() {
    check.requireRoom(capacity, holdsWholePolynomials(), distributes);
    return this;
  }

  private boolean holdsWholePolynomials() {
    return settings.hasWholeGraphs() || (filter != null && filter.usesPolynomials());
  }

  public String description() {
    return String.format(
        "%s%s, about %s of results as text, about %s of memory a task (it has %s)",
        Units.count(check.read - check.bad, "row"),
        distributes ? " (" + check.heavy + " spread over the cluster)" : "",
        Units.bytes(check.textBytes),
        Units.bytes(check.neededBytes(holdsWholePolynomials())),
        Units.bytes((double) capacity.taskBytes()));
  }

  public Table<TableRow> table() {
    if (rows == null) {
      JavaRDD<TableRow> whole = operation.apply(keep(local()), reports);
      if (distributes && operation instanceof PolynomialOperation polynomials) {
        LargeGraphs graphs = new LargeGraphs(keep(weighing(true)), polynomials);
        whole = graphs.after(whole, capacity);
        graphs.heads.forEach(head -> operation.count(head, large));
      }
      rows = whole;
    }
    return new Table<>(spark, rows, operation.columns());
  }

  private JavaRDD<InputRow> keep(JavaRDD<InputRow> input) {
    return filter == null ? input : filter.apply(input);
  }

  /** The input rows that the table is to hold. */
  public JavaRDD<InputRow> keptInput() {
    return keep(good());
  }

  private JavaRDD<InputRow> good() {
    RowSorter sort = sorter;
    return check.bad == 0 ? all : all.filter(row -> sort.fault(row) == null);
  }

  /** The good rows that single tasks compute, spread evenly. */
  private JavaRDD<InputRow> local() {
    if (distributes && check.heavy == check.read - check.bad) {
      return Stages.context().emptyRDD();
    }
    double[] seconds =
        partitions.stream()
            .mapToDouble(part -> part.lightSeconds + (distributes ? 0 : part.heavySeconds))
            .toArray();
    double longest = distributes ? check.longestLight : check.longestSeconds;
    return EvenTasks.of(
        distributes ? weighing(false) : good(), seconds, longest, check.read, sorter);
  }

  /** The heavy rows or the light ones. Only a partition that has both kinds is weighed again. */
  private JavaRDD<InputRow> weighing(boolean heavy) {
    RowSorter sort = sorter;
    long[] heavies = partitions.stream().mapToLong(part -> part.heavy).toArray();
    long[] lights =
        partitions.stream().mapToLong(part -> part.read - part.bad - part.heavy).toArray();
    return good()
        .mapPartitionsWithIndex(
            (i, rows) -> {
              if (heavies[i] == 0 || lights[i] == 0) {
                return heavy == (heavies[i] > 0) ? rows : Collections.<InputRow>emptyIterator();
              }
              return Lazy.filter(rows, row -> (sort.spread(sort.cost(row)) != null) == heavy);
            },
            false);
  }

  public Table<?> rejected() {
    List<Column<BadRow>> columns = new ArrayList<>();
    columns.add(new Column<>("place", DataTypes.StringType, true, bad -> bad.row.place()));
    columns.add(new Column<>("cause", DataTypes.StringType, true, BadRow::cause));
    columns.add(new Column<>("record", DataTypes.StringType, true, bad -> bad.row.record));
    List<String> taken = columns.stream().map(Column::name).toList();
    for (Field field : InputColumns.renamed(operation.input().fields, taken)) {
      columns.add(new Column<>(field.name(), field.type(), true, bad -> bad.row.get(field)));
    }
    RowSorter sort = sorter;
    JavaRDD<BadRow> judged = all.map(row -> new BadRow(row, sort.fault(row)));
    return new Table<>(spark, judged.filter(bad -> bad.cause != null), columns);
  }

  /** After the table is written. Throws unless every row that was read is accounted for. */
  public Counts counts() {
    Checksums written = Checksums.sum(reports).add(large);
    long good = check.read - check.bad;
    if (settings.where == null && written.graphs != good) {
      throw new BadInputException(
          String.format(
              "the input changed while it was read: %d good rows, and then %d",
              good, written.graphs));
    }
    return new Counts(check.read, check.bad, written, settings.hasWholeGraphs());
  }

  @Override
  public void close() {
    if (rows != null) {
      rows.rdd().cleanShuffleDependencies(true);
    }
  }
}
