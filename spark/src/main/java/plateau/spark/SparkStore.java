package plateau.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import net.imglib2.FinalInterval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.NativeType;
import net.imglib2.util.ConstantUtils;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import plateau.blocks.BlockDenoiser;
import plateau.blocks.BlockStore;
import plateau.blocks.BlockTask;
import plateau.blocks.Certificate;
import plateau.grid.Allocator;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Memory;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.io.Pyramid;

/**
 * Makes each block of each slice, frame and channel a Spark task. Scheduling and retries are
 * Spark's.
 */
final class SparkStore implements BlockStore {
  private static final int CHUNKS_PER_TASK = 32;
  private static final int MOST_WAITING = 20_000;

  /** The rest of an executor's heap is for Spark, cached input and the collector. */
  private static final double HEAP_SHARE = 0.7;

  private final JavaSparkContext spark;
  private final Executor inFloats;
  private final List<Job> waiting = new ArrayList<>();
  private final List<Broadcast<BlockDenoiser>> broadcasts = new ArrayList<>();
  private Executor executor;
  private boolean begun;

  /** The second executor takes over if type=auto comes to choose floats. */
  SparkStore(JavaSparkContext spark, Executor asked, Executor inFloats) {
    this.spark = spark;
    this.executor = asked;
    this.inFloats = inFloats;
  }

  /** The one that wrote the result. */
  Executor executor() {
    return executor;
  }

  /** The pixels never come to the driver, so its result is a mere shape. */
  @Override
  public Allocator allocator(double bytes, boolean blockwise) {
    return new Allocator() {
      @Override
      public <T extends NativeType<T>> RandomAccessibleInterval<T> create(T type, long[] size) {
        return ConstantUtils.constantRandomAccessibleInterval(type, new FinalInterval(size));
      }
    };
  }

  /** Blocks live in the executors, so the driver's heap matters only if it is one of them. */
  @Override
  public void requireRoom(double bytes) {
    SparkConf settings = spark.getConf();
    double heap = spark.isLocal() ? Memory.heap() : spark.sc().executorMemory() * 0x1p20;
    int cores =
        spark.isLocal() ? spark.defaultParallelism() : settings.getInt("spark.executor.cores", 1);
    double needed = bytes * Math.max(1, cores / settings.getInt("spark.task.cpus", 1)) / HEAP_SHARE;
    if (needed > heap) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "Blocks of this size need --%s-memory %.0fg. Give that, or a smaller --block.",
              spark.isLocal() ? "driver" : "executor",
              Math.ceil(needed / 0x1p30)));
    }
  }

  @Override
  public <R extends Serializable> List<R> map(
      Hyperstack input, List<Piece> blocks, BlockTask<R> task, Workers workers) {
    Executor remote = executor;
    Spacing spacing = input.spacing();
    Hyperstack.Filter filter = input.filter();
    return tasks(blocks).map(block -> remote.run(task, spacing, filter, block)).collect();
  }

  @Override
  public Certificate fill(
      Hyperstack input,
      Hyperstack output,
      List<Piece> blocks,
      BlockDenoiser task,
      Workers workers) {
    if (input.isInteger() && !output.isInteger()) {
      executor = inFloats;
    }
    if (!begun) {
      executor.begin();
      begun = true;
    }
    // With several blocks, a task carries the far field of its whole volume.
    Broadcast<BlockDenoiser> shared = blocks.size() > 1 ? spark.broadcast(task) : null;
    if (shared != null) {
      broadcasts.add(shared);
    }
    blocks.forEach(
        block ->
            waiting.add(
                new Job(
                    shared == null ? task : null, shared, input.spacing(), input.filter(), block)));
    return broadcasts.size() > 2 * spark.defaultParallelism() || waiting.size() >= MOST_WAITING
        ? finish()
        : Certificate.NONE;
  }

  @Override
  public Certificate finish() {
    Executor remote = executor;
    Certificate all =
        waiting.isEmpty()
            ? Certificate.NONE
            : tasks(List.copyOf(waiting)).map(job -> job.run(remote)).reduce(Certificate::and);
    broadcasts.forEach(Broadcast::destroy);
    broadcasts.clear();
    waiting.clear();
    return all;
  }

  void buildPyramid() {
    Executor remote = executor;
    Pyramid pyramid = executor.pyramid();
    for (int n = 1; n < pyramid.levels(); n++) {
      int level = n;
      long count = pyramid.chunkCount(level);
      List<Long> starts =
          LongStream.iterate(0, from -> from < count, from -> from + CHUNKS_PER_TASK)
              .boxed()
              .toList();
      tasks(starts)
          .foreach(from -> remote.shrink(level, from, Math.min(count, from + CHUNKS_PER_TASK)));
    }
  }

  private <T> JavaRDD<T> tasks(List<T> items) {
    return spark.parallelize(items, items.size());
  }

  /** One of {@code own} and {@code shared} is null. */
  private record Job(
      BlockDenoiser own,
      Broadcast<BlockDenoiser> shared,
      Spacing spacing,
      Hyperstack.Filter filter,
      Piece block)
      implements Serializable {
    Certificate run(Executor executor) throws IOException {
      return executor.denoise(own == null ? shared.value() : own, spacing, filter, block);
    }
  }
}
