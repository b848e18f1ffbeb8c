package plateau.spark;

import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;

/** Starts Spark with the settings that every job needs. */
final class Contexts {
  private Contexts() {}

  /**
   * Java's serializer is taken whatever the cluster's default: Kryo fails on the lambdas and
   * records in our tasks. It would gain nothing, as pixels travel through files.
   */
  static JavaSparkContext start() {
    return new JavaSparkContext(
        new SparkConf()
            .setIfMissing("spark.app.name", "Plateau")
            .set("spark.serializer", JavaSerializer.class.getName()));
  }
}
