package threshpoly.releases;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import threshpoly.spark.SqlFunctions;

/**
 * Makes calls of the build that is on the class path. That may be any release, so this package uses
 * only what the first release had.
 */
final class Caller {
  private Caller() {}

  static Map<Call, Facts> make(List<Call> calls, SparkSession spark, Path scratch)
      throws IOException, ReflectiveOperationException {
    // This is a user's own session, with the default of Spark 3.5 on any Spark.
    SparkSession session = spark.newSession();
    session.conf().set("spark.sql.ansi.enabled", false);
    SqlFunctions.register(session);
    Map<Call, Facts> all = new LinkedHashMap<>();
    try (JavaProgram program = new JavaProgram(calls, scratch.resolve("program"))) {
      for (Call call : calls) {
        Path folder = Files.createDirectory(scratch.resolve("call-" + all.size()));
        all.put(
            call,
            call.isJava() ? program.run(call, session) : new Script(folder, session).run(call));
      }
    }
    return all;
  }
}
