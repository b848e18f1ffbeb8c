package plateau.spark;

import java.util.List;
import java.util.concurrent.Semaphore;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import plateau.cli.Cluster;
import plateau.cli.FileJob;
import plateau.cli.FileResult;

/**
 * Makes each file of a batch a Spark job of one task, so that its rows and its errors come in as it
 * ends.
 */
final class SparkCluster implements Cluster, AutoCloseable {
  /** Executors may join after the start, and must find work waiting. */
  private static final int FEWEST_LANES = 64;

  /** Those of an executor's process. */
  private static Semaphore cores;

  private JavaSparkContext spark;

  /** Spark starts only once the command line has been found right. */
  private synchronized JavaSparkContext spark() {
    if (spark == null) {
      spark = Contexts.start();
      spark.setLogLevel("WARN");
    }
    return spark;
  }

  @Override
  public int lanes() {
    return Math.max(
        FEWEST_LANES,
        2 * Math.max(spark().defaultParallelism(), spark().getConf().getInt("spark.cores.max", 0)));
  }

  @Override
  public FileResult run(FileJob job) {
    return spark().parallelize(List.of(job), 1).map(SparkCluster::runHere).collect().get(0);
  }

  private static FileResult runHere(FileJob job) {
    int threads =
        SparkEnv.get()
            .conf()
            .getInt("spark.executor.cores", Runtime.getRuntime().availableProcessors());
    return job.run(cores(threads), threads);
  }

  private static synchronized Semaphore cores(int threads) {
    if (cores == null) {
      cores = new Semaphore(threads, true);
    }
    return cores;
  }

  @Override
  public synchronized void close() {
    if (spark != null) {
      spark.close();
    }
  }
}
