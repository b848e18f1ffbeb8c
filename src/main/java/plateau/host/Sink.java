package plateau.host;

import java.io.IOException;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.command.Chart;
import plateau.command.Document;
import plateau.command.Montage;
import plateau.command.Regions;
import plateau.command.Table;
import plateau.command.Thumbnail;
import plateau.option.Option;

/** Where a host puts the outputs of a command: in windows, in files, or on a cluster. */
public interface Sink {
  /** An image with the axes X, Y, C, Z and T. */
  void image(Option output, RandomAccessibleInterval<? extends RealType<?>> pixels)
      throws IOException;

  void table(Option output, Table table) throws IOException;

  void chart(Option output, Chart chart) throws IOException;

  void regions(Option output, Regions regions) throws IOException;

  void document(Option output, Document document) throws IOException;

  void montage(Option output, Montage montage) throws IOException;

  void thumbnail(Option output, Thumbnail thumbnail) throws IOException;
}
