package threshpoly.spark.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;
import threshpoly.graph.BadInputException;

/** The files that a path, folder or glob stands for. */
public final class InputFiles {
  private static final String GLOB = "[*?\\[\\]{}\\\\]";

  private final FileSystem fs;
  private final String location;
  private final Path base;
  private final List<Path> roots = new ArrayList<>();
  private final List<FileStatus> files = new ArrayList<>();

  public InputFiles(Configuration conf, String location) throws IOException {
    this.location = location;
    fs = new Path(location).getFileSystem(conf);
    Path path = fs.makeQualified(new Path(location));
    FileStatus[] matches =
        fs.exists(path) ? new FileStatus[] {fs.getFileStatus(path)} : fs.globStatus(path);
    if (matches == null || matches.length == 0) {
      throw new BadInputException("the input " + location + " does not exist");
    }
    while (!fs.exists(path) || !fs.getFileStatus(path).isDirectory()) {
      path = path.getParent();
    }
    base = path;
    for (FileStatus match : matches) {
      if (matches.length == 1 || !isHidden(match)) {
        roots.add(match.getPath());
        collect(match);
      }
    }
    if (files.stream().allMatch(file -> file.getLen() == 0)) {
      throw new BadInputException("the input " + location + " is empty");
    }
  }

  private void collect(FileStatus status) throws IOException {
    if (!status.isDirectory()) {
      files.add(status);
      return;
    }
    FileStatus[] children = fs.listStatus(status.getPath());
    Arrays.sort(children);
    for (FileStatus child : children) {
      if (!isHidden(child)) {
        collect(child);
      }
    }
  }

  private static boolean isHidden(FileStatus status) {
    String name = status.getPath().getName();
    return name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
  }

  /** What the location names directly. */
  public List<Path> roots() {
    return roots;
  }

  List<FileStatus> files() {
    return files;
  }

  /** The folder below which folders named key=value are columns. */
  Path base() {
    return base;
  }

  /** The files' paths, escaped so that Spark does not take them for globs. */
  String[] literalPaths() {
    for (FileStatus file : files) {
      if (isHidden(file)) {
        throw new BadInputException(
            display(file.getPath()) + ": Spark skips names that start with _ or a dot; rename it");
      }
    }
    return files.stream()
        .map(file -> file.getPath().toString().replaceAll(GLOB, "\\\\$0"))
        .toArray(String[]::new);
  }

  Map<String, String> partitionValues(Path file) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Path folder = file.getParent();
        folder.depth() > base.depth();
        folder = folder.getParent()) {
      String[] pair = folder.getName().split("=", 2);
      if (pair.length == 2 && !pair[0].isEmpty()) {
        values.put(pair[0], ExternalCatalogUtils.unescapePathName(pair[1]));
      }
    }
    return values;
  }

  /** The one format of all the files. */
  String format() throws IOException {
    Map<String, String> examples = new TreeMap<>();
    for (FileStatus file : files) {
      if (file.getLen() > 0) {
        examples.putIfAbsent(format(file), file.getPath().getName());
      }
    }
    if (examples.size() > 1) {
      throw new BadInputException(
          String.format(
              "the input %s mixes formats, %s; name one kind with a glob such as '%s/*.parquet'",
              location, examples, location));
    }
    return examples.keySet().iterator().next();
  }

  private String format(FileStatus file) throws IOException {
    String extension = extension(file.getPath());
    return switch (extension) {
      case "parquet", "orc", "avro", "json" -> extension;
      case "jsonl", "ndjson" -> "json";
      case "csv", "tsv", "txt", "g6", "s6" -> "csv";
      default -> {
        try (FSDataInputStream in = fs.open(file.getPath())) {
          yield Arrays.equals(in.readNBytes(4), new byte[] {'P', 'A', 'R', '1'})
              ? "parquet"
              : "csv";
        }
      }
    };
  }

  /** The extension under any compression's. */
  static String extension(Path file) {
    String name =
        file.getName().toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|bz2|zst|lz4|deflate)$", "");
    return name.substring(name.lastIndexOf('.') + 1);
  }

  static String display(Path path) {
    return path.toString().replaceFirst("^file:", "");
  }
}
