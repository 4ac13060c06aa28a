package threshpoly.spark.tree;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;
import threshpoly.arith.Engine;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.kernel.Chain;
import threshpoly.kernel.Denominators;
import threshpoly.kernel.ExactPlan;
import threshpoly.kernel.Fractions;
import threshpoly.kernel.Kernel;
import threshpoly.kernel.ModularProduct;
import threshpoly.spark.runtime.Capacity;
import threshpoly.spark.runtime.Lazy;
import threshpoly.spark.runtime.Packed;
import threshpoly.spark.runtime.Stages;

/**
 * Exact polynomials in two stages. Every level of the tree is split by prime, so a task runs all
 * the levels for its own primes and nothing moves between levels. One shuffle then regroups the
 * residues by power, for reconstruction and decimal text.
 */
public final class ExactStages {
  /** Residues in one reconstruction task. */
  private static final long CHUNK_BYTES = 48 << 20;

  /** Coefficients times primes in one tree task: about ten seconds. */
  private static final double MAX_TREE_WORK = 6e7;

  /** Tasks for each core, so that the last one to finish leaves the others little idle time. */
  private static final int WAVES = 12;

  /** A graph's plan, with its blocks gathered into chunks that start at the given blocks. */
  private record Job(
      ExactPlan plan, List<Integer> chunks, int shift, int degree, Denominators denominators)
      implements Serializable {}

  private record Primes(int graph, ThresholdMatrix matrix, int from, int to)
      implements Serializable {}

  private ExactStages() {}

  /** The memory of the largest task: one prime's tree, or a chunk with the tables to rebuild it. */
  public static double taskBytes(Chain chain, ExactPlan plan) {
    double chunk = Math.min(CHUNK_BYTES, plan.residueBytes());
    return Math.max(300.0 * chain.coreLength(), 3 * chunk + 16e3 * plan.mostPrimes());
  }

  /** The coefficients of each graph's core. */
  public static JavaRDD<Piece> run(List<ThresholdMatrix> matrices, Capacity capacity) {
    List<Job> jobs = new ArrayList<>();
    for (ThresholdMatrix matrix : matrices) {
      Chain chain = Chain.of(matrix);
      jobs.add(
          new Job(
              new ExactPlan(chain),
              new ArrayList<>(),
              chain.shift(),
              chain.degree(),
              chain.denominators()));
    }
    Schedule schedule = chunk(jobs, capacity);
    JavaPairRDD<Long, Tuple2<Integer, long[]>> residues =
        Stages.named(
            "all tree levels, split by prime",
            () ->
                primeTasks(matrices, jobs, capacity)
                    .flatMapToPair(task -> residues(Packed.unpack(task, Primes.class), jobs)));
    return Stages.named(
        "reconstruct",
        () ->
            residues
                .groupByKey(schedule)
                .mapPartitions(
                    chunks -> {
                      Kernel kernel = new Kernel(Engine.best());
                      return Lazy.flatMap(chunks, chunk -> reconstruct(chunk, jobs, kernel));
                    }));
  }

  private static Schedule chunk(List<Job> jobs, Capacity capacity) {
    double total = jobs.stream().mapToDouble(job -> job.plan.residueBytes()).sum();
    double size = Math.min(CHUNK_BYTES, total / (WAVES * capacity.cores()));
    Schedule schedule = new Schedule(size);
    for (int graph = 0; graph < jobs.size(); graph++) {
      ExactPlan plan = jobs.get(graph).plan;
      List<Integer> chunks = jobs.get(graph).chunks;
      for (int block = 0; block < plan.blocks(); ) {
        chunks.add(block);
        double bytes = 0;
        while (block < plan.blocks() && bytes < size) {
          bytes += plan.residueBytes(block++);
        }
        schedule.add(key(graph, chunks.size() - 1), bytes);
      }
      chunks.add(plan.blocks());
    }
    return schedule;
  }

  private static long key(int graph, int chunk) {
    return ((long) graph << 32) | chunk;
  }

  private static JavaRDD<byte[]> primeTasks(
      List<ThresholdMatrix> matrices, List<Job> jobs, Capacity capacity) {
    double total = jobs.stream().mapToDouble(ExactStages::treeWork).sum();
    double size = Math.min(MAX_TREE_WORK, total / (WAVES * capacity.cores()));
    List<byte[]> tasks = new ArrayList<>();
    for (int graph = 0; graph < jobs.size(); graph++) {
      int primes = jobs.get(graph).plan.mostPrimes();
      int count = (int) Math.min(primes, Math.ceil(treeWork(jobs.get(graph)) / size));
      for (int i = 0; i < count; i++) {
        tasks.add(
            Packed.pack(
                new Primes(
                    graph, matrices.get(graph), primes * i / count, primes * (i + 1) / count)));
      }
    }
    return Stages.context()
        .parallelize(tasks, (int) Math.min(tasks.size(), Math.ceil(2 * total / size)));
  }

  private static double treeWork(Job job) {
    return (job.degree - job.shift + 1.0) * job.plan.mostPrimes();
  }

  /** For each prime and chunk: the residues of the chunk's blocks that need the prime. */
  private static Iterator<Tuple2<Long, Tuple2<Integer, long[]>>> residues(
      Primes task, List<Job> jobs) {
    Job job = jobs.get(task.graph);
    Kernel kernel = new Kernel(Engine.best());
    ModularProduct product = ModularProduct.forPrimes(Chain.of(task.matrix), Engine.best());
    return Lazy.flatMap(
        IntStream.range(task.from, task.to).iterator(),
        prime -> {
          long[] core = product.core(kernel.primeRing(prime));
          List<Tuple2<Long, Tuple2<Integer, long[]>>> records = new ArrayList<>();
          for (int c = 0; c + 1 < job.chunks.size(); c++) {
            long[] kept = job.plan.keep(core, prime, job.chunks.get(c), job.chunks.get(c + 1));
            if (kept.length > 0) {
              records.add(new Tuple2<>(key(task.graph, c), new Tuple2<>(prime, kept)));
            }
          }
          return records.iterator();
        });
  }

  private static Iterator<Piece> reconstruct(
      Tuple2<Long, Iterable<Tuple2<Integer, long[]>>> chunk, List<Job> jobs, Kernel kernel) {
    int graph = (int) (chunk._1() >> 32);
    int index = chunk._1().intValue();
    Job job = jobs.get(graph);
    long[][] kept = new long[job.plan.mostPrimes()][];
    chunk._2().forEach(residues -> kept[residues._1()] = residues._2());
    int[] offsets = new int[kept.length];
    Fractions fractions = job.denominators.fractions();
    return Lazy.range(
        job.chunks.get(index),
        job.chunks.get(index + 1),
        block -> {
          String[] text = kernel.reconstruct(job.plan, (int) block, kept, offsets);
          int power = job.shift + job.plan.start((int) block);
          fractions.divide(text, power);
          return new Piece(graph, power, text);
        });
  }
}
