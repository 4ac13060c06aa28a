package threshpoly.spark.write;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * An output folder DIR. A table is built beside it, in {@code _DIR.unfinished/run-…/table}, and
 * takes DIR's place by a rename, so DIR never holds part of a table.
 */
public final class Destination {
  private static final String RUN = "run-";
  private static final String STATE = "state-";

  private final Target target;
  private final FileSystem fs;
  private final Path folder;
  private final Path work;
  private final Path run;

  /** Looks at the folder, and puts back an old table if a killed run had just moved it aside. */
  public Destination(Configuration conf, Target target) throws IOException {
    this.target = target;
    fs = Folders.fileSystem(new Path(target.location()), conf);
    folder = resolve(fs.makeQualified(new Path(target.location())));
    if (folder.isRoot()) {
      throw new IOException("the output cannot be the root of a file system; name a folder in it");
    }
    work = new Path(folder.getParent(), "_" + folder.getName() + ".unfinished");
    run = new Path(work, RUN + UUID.randomUUID());
    restore();
  }

  private void restore() throws IOException {
    if (fs.exists(replaced()) && !fs.exists(folder)) {
      Folders.move(fs, replaced(), folder);
    }
  }

  /** Follows symbolic links, so that two names of one local folder compare equal. */
  private static Path resolve(Path path) throws IOException {
    return "file".equals(path.toUri().getScheme())
        ? new Path("file", null, new File(path.toUri().getPath()).getCanonicalPath())
        : path;
  }

  public FileSystem fs() {
    return fs;
  }

  public Path folder() {
    return folder;
  }

  /** Where the new table is built. */
  public Path table() {
    return new Path(run, "table");
  }

  /** A folder for this run's temporary files. */
  public Path scratch(String name) {
    return new Path(run, name);
  }

  private Path replaced() {
    return new Path(work, "replaced");
  }

  private Path claim() {
    return new Path(run, "claim");
  }

  /** The manifest of the finished table in the folder, if there is one. */
  public @Nullable Manifest finished() throws IOException {
    return isTaken() && fs.getFileStatus(folder).isDirectory()
        ? Manifest.read(fs, new Path(folder, Manifest.NAME))
        : null;
  }

  private boolean isTaken() throws IOException {
    return !Folders.list(fs, folder).isEmpty();
  }

  /** Refuses a folder that holds anything but a table that the user said to overwrite. */
  public void requireFree() throws IOException {
    if (isTaken() && finished() == null) {
      throw new IOException(
          "the output "
              + target.location()
              + " exists and is not a threshpoly table, so it is never overwritten; choose"
              + " another");
    }
    if (isTaken() && !target.overwrite()) {
      throw new IOException(
          "the output " + target.location() + " exists; pass --overwrite, or choose another");
    }
  }

  public void requireApartFrom(List<Path> inputs) throws IOException {
    for (Path input : inputs) {
      String in = resolve(input) + "/";
      String out = folder + "/";
      if (in.startsWith(out) || out.startsWith(in) || in.startsWith(work + "/")) {
        throw new IOException(
            "the output "
                + target.location()
                + " overlaps the input "
                + input
                + "; choose another");
      }
    }
  }

  /** Refuses to throw away an unfinished enumeration, unless the user said to overwrite. */
  public void requireNoCheckpoint() throws IOException {
    if (!target.overwrite() && unfinished() != null) {
      throw new IOException(
          "an unfinished enumeration is in "
              + work
              + "; pass --resume to enumerate to continue it, or --overwrite to drop it");
    }
  }

  /** Refuses a table that cannot fit. Object stores report endless space, and some others none. */
  public void requireSpace(double leastBytes) throws IOException {
    Path existing = folder;
    while (!existing.isRoot() && !fs.exists(existing)) {
      existing = existing.getParent();
    }
    long free = fs.getStatus(existing).getRemaining();
    if (free > 0 && leastBytes > (double) free) {
      throw new IOException(
          String.format(
              Locale.ROOT,
              "the output needs at least %,.0f MB, and %,d MB are free at %s; write it elsewhere,"
                  + " or write less with --where or --modulus",
              leastBytes / 1e6,
              free / 1_000_000,
              existing));
    }
  }

  /** Starts a new table, in place of whatever an earlier run left unfinished. */
  public void start() throws IOException {
    try {
      Folders.delete(fs, work);
      Folders.create(fs, run);
      fs.create(claim()).close();
    } catch (IOException e) {
      throw new IOException(
          "cannot write the output " + target.location() + ": " + e.getMessage(), e);
    }
  }

  /** The last checkpoint of an unfinished run, if there is one. */
  public @Nullable Manifest unfinished() throws IOException {
    Path file = lastCheckpoint();
    if (file == null) {
      return null;
    }
    Manifest state = Manifest.read(fs, file);
    if (state == null) {
      throw new IOException(file + " is damaged; delete " + work + " to start again");
    }
    Manifest finished = finished();
    // The run may have been killed after it published and before it cleaned up.
    return finished != null && finished.run().equals(state.run()) ? null : state;
  }

  private @Nullable Path lastCheckpoint() throws IOException {
    Path last = null;
    for (Path earlier : Folders.list(fs, work)) {
      if (earlier.getName().startsWith(RUN) && fs.exists(new Path(earlier, claim().getName()))) {
        for (Path file : Folders.list(fs, earlier)) {
          last = file.getName().startsWith(STATE) ? file : last;
        }
      }
    }
    return last;
  }

  /** Takes over the unfinished run. Were it still alive, it would stop at its next step. */
  public void adopt() throws IOException {
    Path file = lastCheckpoint();
    if (file == null) {
      throw new IOException("there is no unfinished run in " + work);
    }
    Folders.move(fs, file.getParent(), run);
  }

  /** Records progress. Checkpoints are numbered, so there is never a moment without a whole one. */
  public void checkpoint(Manifest state) throws IOException {
    requireClaim();
    Path last = lastCheckpoint();
    long number = last == null ? 0 : Long.parseLong(last.getName().replaceAll("\\D", "")) + 1;
    state.write(fs, new Path(run, String.format(Locale.ROOT, "%s%012d.json", STATE, number)));
    if (last != null) {
      Folders.delete(fs, last);
    }
  }

  private void requireClaim() throws IOException {
    if (!fs.exists(claim())) {
      throw new IOException("another run has taken over the output " + target.location());
    }
  }

  /** Makes the new table the output, in place of any old one. */
  public void publish(Manifest manifest) throws IOException {
    requireClaim();
    Folders.create(fs, table());
    Folders.delete(fs, new Path(table(), Manifest.NAME));
    // Where a rename is a copy, file by file, the manifest has to follow it.
    boolean atomic = List.of("file", "hdfs", "viewfs").contains(folder.toUri().getScheme());
    if (atomic) {
      manifest.write(fs, new Path(table(), Manifest.NAME));
    }
    if (fs.exists(folder)) {
      requireFree();
      Folders.move(fs, folder, replaced());
    }
    Folders.move(fs, table(), folder);
    if (!atomic) {
      manifest.write(fs, new Path(folder, Manifest.NAME));
    }
    Folders.delete(fs, work);
  }

  /** Adds the new table's folders to the output. Can be repeated after a kill. */
  public void publishInto(Manifest manifest) throws IOException {
    requireClaim();
    if (!isTaken()) {
      throw new IOException("the table that this run extends, " + folder + ", is gone");
    }
    Folders.delete(fs, new Path(folder, Manifest.NAME));
    for (Path part : Folders.list(fs, table())) {
      Path to = new Path(folder, part.getName());
      Folders.create(fs, to);
      for (Path file : Folders.list(fs, part)) {
        Folders.delete(fs, new Path(to, file.getName()));
        Folders.move(fs, file, new Path(to, file.getName()));
      }
    }
    manifest.write(fs, new Path(folder, Manifest.NAME));
    Folders.delete(fs, work);
  }

  /** Removes whatever this run did not publish, and puts back the old table if it was moved. */
  public void abandon() throws IOException {
    restore();
    Folders.delete(fs, fs.exists(claim()) ? work : run);
  }

  /** The new folder for this run's bad rows. */
  public Path rejected() {
    return new Path(table(), "_rejected");
  }
}
