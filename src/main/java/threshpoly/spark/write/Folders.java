package threshpoly.spark.write;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/** File system calls that throw where Hadoop's return false. */
public final class Folders {
  private Folders() {}

  /** The path's file system; for a local one, without the hidden checksum file beside each file. */
  public static FileSystem fileSystem(Path path, Configuration conf) throws IOException {
    FileSystem fs = path.getFileSystem(conf);
    return fs instanceof LocalFileSystem local ? local.getRaw() : fs;
  }

  /** Renames to a path that does not exist yet. */
  public static void move(FileSystem fs, Path from, Path to) throws IOException {
    if (fs.exists(to) || !fs.rename(from, to)) {
      throw new IOException("cannot move " + from + " to " + to);
    }
  }

  public static void create(FileSystem fs, Path folder) throws IOException {
    if (!fs.mkdirs(folder)) {
      throw new IOException("cannot create the folder " + folder);
    }
  }

  public static void delete(FileSystem fs, Path path) throws IOException {
    if (!fs.delete(path, true) && fs.exists(path)) {
      throw new IOException("cannot delete " + path);
    }
  }

  /** What a folder holds, in order; nothing if it does not exist. */
  public static List<Path> list(FileSystem fs, Path folder) throws IOException {
    return fs.exists(folder)
        ? Arrays.stream(fs.listStatus(folder)).map(FileStatus::getPath).sorted().toList()
        : List.of();
  }
}
