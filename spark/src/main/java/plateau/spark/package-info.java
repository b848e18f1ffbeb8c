/**
 * TV Denoise on a Spark cluster, with the same block task as on one machine.
 *
 * <pre>{@code
 * spark-submit --jars plateau-cli.jar plateau-spark.jar in.zarr out.zarr --strength 20
 * }</pre>
 */
package plateau.spark;
