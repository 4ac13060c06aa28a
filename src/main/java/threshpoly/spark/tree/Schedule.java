package threshpoly.spark.tree;

import java.util.HashMap;
import java.util.Objects;
import org.apache.spark.Partitioner;

/** Packs a stage's work items, in order, into tasks of about one size. Hashing would collide. */
final class Schedule extends Partitioner {
  private static final long serialVersionUID = 1;

  private final HashMap<Long, Integer> tasks = new HashMap<>();
  private final double taskSize;
  private int count;
  private double room;

  Schedule(double taskSize) {
    this.taskSize = taskSize;
  }

  void add(long key, double size) {
    if (count == 0 || room < size / 2) {
      count++;
      room = taskSize;
    }
    room -= size;
    tasks.put(key, count - 1);
  }

  @Override
  public int numPartitions() {
    return count;
  }

  @Override
  public int getPartition(Object key) {
    return Objects.requireNonNull(tasks.get(key), "an item that was not scheduled");
  }
}
