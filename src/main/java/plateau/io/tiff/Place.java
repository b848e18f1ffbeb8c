package plateau.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import plateau.io.raster.RasterReader;

/** Where a plane is: in a page of a file, or so many bytes after that page's pixels. */
final class Place {
  final TiffFile file;

  private final int directory;
  private final long shift;
  private TiffPage page;

  Place(TiffFile file, int directory, long shift) {
    this.file = file;
    this.directory = directory;
    this.shift = shift;
  }

  Place shifted(long bytes) {
    Place later = new Place(file, directory, bytes);
    later.page = page();
    return later;
  }

  TiffDirectory tags() {
    return file.directories.get(directory);
  }

  TiffPage page() {
    if (page == null) {
      page = new TiffPage(tags(), file.bytes, file.tags.has(TiffDirectory.LSM));
    }
    return page;
  }

  /** The chunk at (x, y) from a sample on, as planes. */
  ByteBuffer decode(int x, int y, int sample, int[] size) throws IOException {
    return page().isDelegated()
        ? RasterReader.tiffPage(file.path, directory, page().chunk(), page().type)
        : page().decode(x, y, sample, size, shift);
  }
}
