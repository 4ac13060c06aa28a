package threshpoly.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;
import threshpoly.graph.Excerpt;
import threshpoly.spark.tree.Lazy;
import threshpoly.spark.tree.Packed;
import threshpoly.spark.write.Cells;

/** The passes of {@code verify} over a table's rows. */
record TableScan(WrittenTable table, Probes probes) implements Serializable {
  /** Failures that are named; the rest are counted. */
  static final int MAX_NAMED = 100;

  /** What a pass found. */
  static final class Findings implements Serializable {
    private static final long serialVersionUID = 1;

    final ArrayList<String> named = new ArrayList<>();
    long failures;
    long graphs;
    long checksum;
    long degree;

    void fail(String id, String fault) {
      if (failures++ < MAX_NAMED) {
        named.add("id " + Excerpt.quote(id) + ": " + fault);
      }
    }

    void merge(Findings other) {
      other.named.stream().limit(Math.max(0, MAX_NAMED - named.size())).forEach(named::add);
      failures += other.failures;
      graphs += other.graphs;
      checksum += other.checksum;
      degree = Math.max(degree, other.degree);
    }
  }

  /** Counts the graphs, and checks each row that can be checked alone. Nothing is shuffled. */
  Findings rows(JavaRDD<Object[]> rows) {
    return gather(
        rows.mapPartitions(
            part -> {
              Fingerprints fingerprints = new Fingerprints(probes);
              Findings findings = new Findings();
              part.forEachRemaining(row -> inspect(row, findings, fingerprints));
              return List.of(Packed.pack(findings)).iterator();
            }));
  }

  private void inspect(Object[] row, Findings findings, Fingerprints fingerprints) {
    if (table.isFirst(row)) {
      findings.graphs++;
      findings.checksum += table.idHash(row);
      findings.degree = Math.max(findings.degree, table.order(row));
    }
    long[] sums = fingerprints.empty();
    if (table.selfContained) {
      table.add(row, sums, fingerprints);
    }
    String fault = table.fault(row, sums, fingerprints);
    if (fault != null) {
      findings.fail(table.id(row), fault);
    }
  }

  /** Compares, id by id, the table's terms with those that the source rows should give. */
  Findings against(JavaRDD<Object[]> rows, JavaRDD<Object[]> source, Subjects subjects) {
    Column id = subjects.id();
    JavaPairRDD<String, long[]> expected =
        source.mapPartitionsToPair(
            part -> {
              Fingerprints fingerprints = new Fingerprints(probes);
              Evaluator evaluator = new Evaluator(Options.defaults());
              return Lazy.flatMap(
                  part,
                  row -> {
                    Subject subject = subjects.of(row);
                    String key = Cells.text(id.value().of(subject, evaluator));
                    return List.of(new Tuple2<>(key, table.expected(subject.matrix, fingerprints)))
                        .iterator();
                  });
            });
    return gather(
        rows.mapPartitionsToPair(this::sums)
            .union(expected)
            .reduceByKey((a, b) -> new Fingerprints(probes).plus(a, b))
            .mapPartitions(
                ids -> {
                  Findings findings = new Findings();
                  ids.forEachRemaining(
                      sums -> {
                        String fault = Fingerprints.fault(sums._2());
                        if (fault != null) {
                          findings.fail(sums._1(), fault);
                        }
                      });
                  return List.of(Packed.pack(findings)).iterator();
                }));
  }

  /** One record for each run of rows with the same id. */
  private Iterator<Tuple2<String, long[]>> sums(Iterator<Object[]> rows) {
    Fingerprints fingerprints = new Fingerprints(probes);
    List<Tuple2<String, long[]>> open = new ArrayList<>();
    return Lazy.flatMap(
        rows,
        row -> {
          String id = table.id(row);
          if (open.isEmpty() || !open.get(open.size() - 1)._1().equals(id)) {
            open.add(new Tuple2<>(id, fingerprints.empty()));
          }
          table.add(row, open.get(open.size() - 1)._2(), fingerprints);
          if (!rows.hasNext()) {
            return open.iterator();
          }
          return open.size() > 1 ? List.of(open.remove(0)).iterator() : Collections.emptyIterator();
        });
  }

  /** Names the ids that stand more than once. */
  Findings repeats(JavaRDD<Object[]> rows) {
    Findings findings = new Findings();
    rows.mapToPair(row -> new Tuple2<>(table.id(row), 1L))
        .reduceByKey(Long::sum)
        .filter(id -> id._2() > 1)
        .take(MAX_NAMED)
        .forEach(
            id ->
                findings.fail(
                    id._1(), "in " + id._2() + " rows; a duplicate, unless the input repeats it"));
    return findings;
  }

  private static Findings gather(JavaRDD<byte[]> parts) {
    Findings all = new Findings();
    parts.collect().forEach(part -> all.merge(Packed.unpack(part, Findings.class)));
    return all;
  }
}
