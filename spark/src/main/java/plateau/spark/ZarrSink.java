package plateau.spark;

import java.io.IOException;
import java.nio.file.Path;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.command.Chart;
import plateau.command.Document;
import plateau.command.Montage;
import plateau.command.Regions;
import plateau.command.Table;
import plateau.command.Thumbnail;
import plateau.host.Sink;
import plateau.io.OmeZarr;
import plateau.io.Picture;
import plateau.option.Option;
import plateau.option.OptionException;

/** Completes the result, whose finest level the tasks have written. The driver asks for no more. */
record ZarrSink(SparkStore store, Picture result, Path folder) implements Sink {
  @Override
  public void image(Option output, RandomAccessibleInterval<? extends RealType<?>> shape)
      throws IOException {
    store.buildPyramid();
    OmeZarr.finish(result, store.executor().pyramid(), folder);
  }

  @Override
  public void table(Option output, Table table) {
    throw notOnSpark(output);
  }

  @Override
  public void chart(Option output, Chart chart) {
    throw notOnSpark(output);
  }

  @Override
  public void regions(Option output, Regions regions) {
    throw notOnSpark(output);
  }

  @Override
  public void document(Option output, Document document) {
    throw notOnSpark(output);
  }

  @Override
  public void montage(Option output, Montage montage) {
    throw notOnSpark(output);
  }

  @Override
  public void thumbnail(Option output, Thumbnail thumbnail) {
    throw notOnSpark(output);
  }

  private static OptionException notOnSpark(Option output) {
    return new OptionException(output.key() + " is not available on Spark. Leave it out.");
  }
}
