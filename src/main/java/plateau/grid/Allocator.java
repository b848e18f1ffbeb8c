package plateau.grid;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.ImgFactory;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.img.planar.PlanarImgFactory;
import net.imglib2.type.NativeType;

/** Where a result's pixels live. */
public interface Allocator {
  /** One array for each plane, which ImageJ can take over without a copy. */
  Allocator MEMORY =
      new Allocator() {
        @Override
        public <T extends NativeType<T>> RandomAccessibleInterval<T> create(T type, long[] size) {
          boolean planeFits = size.length < 2 || size[0] * size[1] < Integer.MAX_VALUE - 8;
          ImgFactory<T> factory =
              planeFits ? new PlanarImgFactory<>(type) : new CellImgFactory<>(type, 1024, 1024, 1);
          return factory.create(size);
        }
      };

  <T extends NativeType<T>> RandomAccessibleInterval<T> create(T type, long[] size);
}
