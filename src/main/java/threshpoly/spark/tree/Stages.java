package threshpoly.spark.tree;

import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;

/** Names for stages in Spark's UI and in the progress display. */
public final class Stages {
  private Stages() {}

  /** Names the stages that end in an RDD made, or an action run, by the given code. */
  public static <T> T named(JavaSparkContext context, String name, Supplier<T> code) {
    String outer = context.getLocalProperty("callSite.short");
    context.setCallSite(name);
    try {
      return code.get();
    } finally {
      context.setCallSite(outer);
    }
  }
}
