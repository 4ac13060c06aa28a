package threshpoly.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Builds of {@code flint_peer.c} against one or more FLINTs. The quickest build and method count.
 */
final class FlintPeer {
  /** One method of one build, and its best time so far. */
  static final class Entrant {
    private final String program;
    private final String method;
    private final String version;
    double seconds = Double.POSITIVE_INFINITY;

    private Entrant(String program, String method, String version) {
      this.program = program;
      this.method = method;
      this.version = version;
    }

    /** Throws if its result is not ours. The modulus is 0 for exact work. */
    void run(String input, long modulus, long check) throws IOException, InterruptedException {
      String report =
          modulus == 0
              ? output(input, program, method)
              : output(input, program, method, Long.toString(modulus));
      if (!report.endsWith(" check=" + check)) {
        throw new IllegalStateException("our check is " + check + ", but the peer says: " + report);
      }
      double sum =
          Arrays.stream(report.split(" "))
              .filter(field -> field.contains("_s="))
              .mapToDouble(field -> Double.parseDouble(field.substring(field.indexOf('=') + 1)))
              .sum();
      seconds = Math.min(seconds, sum);
    }

    @Override
    public String toString() {
      return Timing.text(seconds) + " (" + version + ", " + method + ")";
    }
  }

  private final Map<String, String> versions = new LinkedHashMap<>();

  FlintPeer(List<String> programs) throws IOException, InterruptedException {
    for (String program : programs) {
      versions.put(program, output("", program, "version"));
    }
    System.out.println("FLINT: " + String.join(" and ", versions.values()));
  }

  List<Entrant> entrants(List<String> methods) {
    List<Entrant> entrants = new ArrayList<>();
    versions.forEach(
        (program, version) ->
            methods.forEach(method -> entrants.add(new Entrant(program, method, version))));
    return entrants;
  }

  private static String output(String input, String... command)
      throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(StandardCharsets.US_ASCII));
    }
    String report =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.US_ASCII).strip();
    if (process.waitFor() != 0) {
      throw new IllegalStateException("the peer failed: " + report);
    }
    return report;
  }
}
