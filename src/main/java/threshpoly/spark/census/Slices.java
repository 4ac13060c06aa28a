package threshpoly.spark.census;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.IntToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import threshpoly.spark.Layout;
import threshpoly.spark.runtime.Checksums;
import threshpoly.spark.settings.Selection;
import threshpoly.spark.settings.Settings;
import threshpoly.spark.store.Counts;
import threshpoly.spark.store.Manifest;
import threshpoly.spark.store.StoredFile;

/**
 * The slices of an enumeration that are done, and their files. A file is named for its slice's
 * start, so that a lost one costs its slice and no more.
 */
public final class Slices {
  private static final String SECTION = "slices";
  private static final Pattern NAME = Pattern.compile("n=(\\d+)/(?:from-(\\d{1,18})-)?");

  /** The graphs in [from, to) of one order, and the number and id checksum of those written. */
  public record Slice(int order, long from, long to, long graphs, long checksum) {
    /** An empty slice where a file's own begins. */
    public static Slice startOf(String file) {
      Matcher name = NAME.matcher(file);
      if (!name.lookingAt()) {
        return new Slice(0, 0, 0, 0, 0);
      }
      long from = name.group(2) == null ? 0 : Long.parseLong(name.group(2));
      return new Slice(Integer.parseInt(name.group(1)), from, from, 0, 0);
    }

    public String prefix() {
      return String.format(Locale.ROOT, "n=%d/from-%013d-", order, from);
    }

    public Slice with(Checksums written) {
      return new Slice(order, from, to, written.graphs, written.ids);
    }
  }

  private final TreeSet<Slice> done =
      new TreeSet<>(Comparator.comparingInt(Slice::order).thenComparingLong(Slice::from));

  public final List<StoredFile> files = new ArrayList<>();

  /** Returns the slices of a manifest, which must agree with its counts and its files. */
  public static Slices of(Manifest manifest) {
    Slices slices = manifest.interpret(SECTION, () -> listed(manifest));
    Counts counts = manifest.counts();
    boolean counted =
        counts == null
            ? slices.done.isEmpty()
            : counts.read() == slices.read() && counts.written().hasSameIds(slices.written());
    if (!counted || !slices.fit(manifest.settings())) {
      throw manifest.damaged("its slices do not agree with its counts, its files or its options");
    }
    return slices;
  }

  /** Whether the slices are apart and in the census, and each has the files for its rows. */
  private boolean fit(Settings settings) {
    Map<Slice, Long> rows = new HashMap<>();
    for (StoredFile file : files) {
      Slice slice = holding(file.name());
      if (slice != null) {
        rows.merge(slice, file.rows(), Long::sum);
      } else if (file.rows() != 0) {
        return false;
      }
    }
    Selection selection = Objects.requireNonNull(settings.selection);
    for (Slice slice : done) {
      Slice before = done.lower(slice);
      long start = before != null && before.order == slice.order ? before.to : 0;
      long rowsAGraph = settings.layout == Layout.GRAPHS ? 1 : slice.order + 1L;
      if (slice.order < selection.min()
          || slice.order > selection.max()
          || slice.from < start
          || slice.to - slice.from < slice.graphs
          || rows.getOrDefault(slice, 0L) != slice.graphs * rowsAGraph) {
        return false;
      }
    }
    return true;
  }

  private static Slices listed(Manifest manifest) {
    Slices slices = new Slices();
    for (JsonNode json : manifest.list(SECTION)) {
      slices.done.add(
          new Slice(
              json.path("n").asInt(),
              json.path("from").asLong(),
              json.path("to").asLong(),
              json.path("written").asLong(),
              Counts.hex(json, "id_checksum")));
    }
    slices.files.addAll(manifest.files());
    return slices;
  }

  /** Puts the slices, their files and their counts in a manifest. */
  public void record(Manifest manifest) {
    new Counts(read(), 0, written(), false).record(manifest);
    manifest.putFiles(files);
    ArrayNode list = manifest.list(SECTION).removeAll();
    for (Slice slice : done) {
      list.addObject()
          .put("n", slice.order)
          .put("from", slice.from)
          .put("to", slice.to)
          .put("written", slice.graphs)
          .put("id_checksum", Long.toHexString(slice.checksum));
    }
  }

  public void add(Slice slice, List<StoredFile> written) {
    files.addAll(written);
    Slice before = done.lower(slice);
    // A long search finds nothing in most slices, and its checkpoint should not grow with them.
    if (before != null
        && before.order == slice.order
        && before.to == slice.from
        && before.graphs + slice.graphs == 0) {
      done.remove(before);
      done.add(new Slice(slice.order, before.from, slice.to, 0, 0));
    } else {
      done.add(slice);
    }
  }

  /** Forgets the slices of these files, with all their files. */
  public void forget(Collection<String> names) {
    names.stream().map(this::holding).filter(slice -> slice != null).toList().forEach(done::remove);
    files.removeIf(file -> holding(file.name()) == null);
  }

  private @Nullable Slice holding(String file) {
    Slice start = Slice.startOf(file);
    Slice slice = done.floor(start);
    return slice != null && slice.order == start.order && start.from < slice.to ? slice : null;
  }

  /** The first slice that is still to do, of at most its order's length; null if all are done. */
  public @Nullable Slice next(Orders orders, IntToLongFunction length) {
    for (int order = orders.min; order <= orders.max; order++) {
      long from = 0;
      long to = orders.count(order);
      for (Slice slice :
          done.subSet(new Slice(order, 0, 0, 0, 0), new Slice(order + 1, 0, 0, 0, 0))) {
        if (slice.from > from) {
          to = slice.from;
          break;
        }
        from = slice.to;
      }
      if (from < to) {
        return new Slice(order, from, Math.min(to, from + length.applyAsLong(order)), 0, 0);
      }
    }
    return null;
  }

  public long read() {
    return done.stream().mapToLong(slice -> slice.to - slice.from).sum();
  }

  public Checksums written() {
    Checksums written = new Checksums();
    done.forEach(slice -> written.add(slice.graphs, slice.checksum, 0));
    return written;
  }
}
