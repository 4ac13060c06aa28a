package threshpoly.spark.runtime;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Row;

/** The running Spark, and names for its stages in its UI and in the progress display. */
public final class Stages {
  private Stages() {}

  /** A JVM has only one. */
  public static JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(SparkContext.getOrCreate());
  }

  /** Names the stages that end in an RDD made, or an action run, by the given code. */
  public static <T> T named(String name, Supplier<T> code) {
    String outer = context().getLocalProperty("callSite.short");
    context().setCallSite(name);
    try {
      return code.get();
    } finally {
      context().setCallSite(outer);
    }
  }

  /** Runs a stage, and fetches its results under any serializer. */
  public static <T extends Serializable> List<T> collect(
      String name, JavaRDD<T> rdd, Class<T> type) {
    List<byte[]> packed = named(name, () -> rdd.map(Packed::pack).collect());
    return packed.stream().map(bytes -> Packed.unpack(bytes, type)).toList();
  }

  public static void save(String name, DataFrameWriter<Row> writer, String path) {
    named(
        name,
        () -> {
          writer.save(path);
          return writer;
        });
  }

  /**
   * The first element of a list that one of Spark's objects has. Its Scala type differs in Spark 4.
   */
  public static Object first(Object owner, Class<?> type, String list) {
    try {
      return Objects.requireNonNull(Cells.parts(type.getMethod(list).invoke(owner)).get(0));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this Spark has no " + type.getSimpleName() + "." + list, e);
    }
  }
}
