package plateau.imagej;

import ij.ImagePlus;
import ij.ImageStack;
import ij.VirtualStack;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedByteType;

/** Output images as ImageJ's: planes in memory are taken over, and those on disk stay there. */
final class Results {
  private final RandomAccessibleInterval<? extends RealType<?>> pixels;
  private final boolean packed;
  private final int width;
  private final int height;

  private Results(RandomAccessibleInterval<? extends RealType<?>> pixels, boolean packed) {
    this.pixels = pixels;
    this.packed = packed;
    this.width = (int) pixels.dimension(0);
    this.height = (int) pixels.dimension(1);
  }

  /** With {@code colour}, three 8-bit channels become RGB. */
  static ImagePlus toImage(RandomAccessibleInterval<? extends RealType<?>> pixels, boolean colour) {
    boolean packed = colour && pixels.getType() instanceof UnsignedByteType;
    int channels = packed ? 1 : (int) pixels.dimension(2);
    int slices = (int) pixels.dimension(3);
    int frames = (int) pixels.dimension(4);
    ImagePlus image =
        new ImagePlus("", new Results(pixels, packed).stack(channels * slices * frames));
    image.setDimensions(channels, slices, frames);
    return image;
  }

  private ImageStack stack(int size) {
    if (!(pixels instanceof PlanarImg)) {
      return new OnDisk(size);
    }
    ImageStack stack = new ImageStack(width, height);
    for (int n = 0; n < size; n++) {
      stack.addSlice(null, processor(n).getPixels());
    }
    return stack;
  }

  private ImageProcessor processor(int index) {
    if (!packed) {
      return plane(index);
    }
    ColorProcessor colour = new ColorProcessor(width, height);
    colour.setRGB(
        (byte[]) plane(3 * index).getPixels(),
        (byte[]) plane(3 * index + 1).getPixels(),
        (byte[]) plane(3 * index + 2).getPixels());
    return colour;
  }

  private ImageProcessor plane(int index) {
    if (pixels instanceof PlanarImg) {
      ImageStack one = new ImageStack(width, height);
      one.addSlice(null, ((PlanarImg<?, ?>) pixels).getPlane(index).getCurrentStorageArray());
      return one.getProcessor(1);
    }
    int bits = pixels.getType().getBitsPerPixel();
    ImageProcessor plane = ImageStack.create(width, height, 1, bits).getProcessor(1);
    RandomAccess<? extends RealType<?>> access = pixels.randomAccess();
    long channels = pixels.dimension(2);
    long slices = pixels.dimension(3);
    for (int y = 0; y < height; y++) {
      access.setPosition(
          new long[] {
            0, y, index % channels, index / channels % slices, index / channels / slices
          });
      for (int x = 0; x < width; x++, access.fwd(0)) {
        plane.setf(x, y, access.get().getRealFloat());
      }
    }
    return plane;
  }

  private final class OnDisk extends VirtualStack {
    private final String[] labels;

    OnDisk(int size) {
      super(width, height, null, null);
      this.labels = new String[size];
      setBitDepth(packed ? 24 : pixels.getType().getBitsPerPixel());
    }

    @Override
    public ImageProcessor getProcessor(int n) {
      return processor(n - 1);
    }

    @Override
    public int getSize() {
      return labels.length;
    }

    @Override
    public String getSliceLabel(int n) {
      return labels[n - 1];
    }

    @Override
    public void setSliceLabel(String label, int n) {
      labels[n - 1] = label;
    }
  }
}
