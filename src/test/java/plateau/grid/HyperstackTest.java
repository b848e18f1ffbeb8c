package plateau.grid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.blocks;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.refusal;
import static plateau.Fixtures.values;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.cell.CellGrid;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;

class HyperstackTest {
  @Test
  void mirroringIsThatOfImglib2() {
    Grid grid = blocks(3, 2, 4, Spacing.ISOTROPIC, 1);
    RandomAccess<FloatType> mirrored = grid.mirrored().randomAccess();
    for (int n = -9; n < 12; n++) {
      assertEquals(
          mirrored.setPositionAndGet(n, n, n).get(), grid.mirroredRow(n, n)[Grid.mirror(n, 3)]);
    }
  }

  @Test
  void axesMayComeInAnyOrder() {
    Img<FloatType> image = ArrayImgs.floats(2, 3, 4, 5);
    image.getAt(1, 2, 3, 4).set(7);
    Hyperstack stack =
        Hyperstack.of(
            Views.translate(image, -4, 9, 1, 2),
            "CTYX",
            Spacing.ISOTROPIC,
            ValueScale.linear(1, 2));
    assertEquals(3, stack.pieces().size());
    assertEquals(15, stack.read(1, stack.pieces().get(2), ONE).get(4, 3, 0));
  }

  @Test
  void integersAreRoundedAndClamped() {
    Grid values = draw(5, 1, 1, (x, y, z) -> new double[] {-3, 0.49, 0.5, 254.6, 900}[x]);
    Hyperstack stack =
        Hyperstack.of(ArrayImgs.unsignedBytes(5), null, Spacing.ISOTROPIC, ValueScale.IDENTITY);
    stack.write(values, 0, values.box(), ONE);
    assertArrayEquals(new double[] {0, 0, 1, 255, 255}, values(stack.read(0, values.box(), ONE)));
  }

  @Test
  void aCurvedScaleIsInvertedToTheNearestEntry() {
    ValueScale falling = ValueScale.table(new float[] {100, 50, 20, 0});
    assertArrayEquals(
        new double[] {0, 1, 2, 3}, DoubleStream.of(500, 60, 11, -4).map(falling::stored).toArray());
  }

  @Test
  void fourDimensionsNeedTheirAxesNamed() {
    assertContains(
        refusal(
            () ->
                Hyperstack.of(
                    ArrayImgs.floats(2, 2, 2, 2), null, Spacing.ISOTROPIC, ValueScale.IDENTITY)),
        "4 dimensions",
        "Set axes");
  }

  @Test
  void boxesBeyondTheBorderSeeTheMirroredImage() {
    Random random = new Random(1);
    for (int n = 0; n < 200; n++) {
      Grid grid =
          draw(
              1 + random.nextInt(6),
              1 + random.nextInt(5),
              1 + random.nextInt(3),
              (x, y, z) -> x + 10 * y + 100 * z);
      Piece box = new Piece(random.ints(3, -9, 9).toArray(), random.ints(3, 1, 15).toArray(), 0);
      Grid expected =
          draw(
              box.extent(0),
              box.extent(1),
              box.extent(2),
              (x, y, z) ->
                  grid.mirroredRow(y + box.start(1), z + box.start(2))[
                      Grid.mirror(x + box.start(0), grid.width())]);
      assertSamePixels(expected, grid.window(box, ONE));
      assertSamePixels(
          expected,
          Hyperstack.of(grid.view(), null, Spacing.ISOTROPIC, ValueScale.IDENTITY)
              .read(0, box, ONE));
      assertEquals(
          Grid.mirror(box.start(0), grid.width()),
          new Mirror(grid.width(), 9).source(box.start(0)));
    }
  }

  @Test
  void directRowsAreThoseOfARandomAccess() {
    Grid values =
        draw(
            9,
            7,
            3,
            (x, y, z) ->
                x == y
                    ? Double.NaN
                    : x == 8 ? Double.NEGATIVE_INFINITY : (x - 3.5) * Math.pow(9, y) + z);
    assertSameByBothPaths(new UnsignedByteType(), values);
    assertSameByBothPaths(new UnsignedShortType(), values);
    assertSameByBothPaths(new ShortType(), values);
    assertSameByBothPaths(new FloatType(), values);
  }

  private static <T extends RealType<T> & NativeType<T>> void assertSameByBothPaths(
      T type, Grid values) {
    long[] size = {9, 7, 3};
    Map<Long, ByteBuffer> cells = new HashMap<>();
    Hyperstack plain =
        Hyperstack.of(
            new CellImgFactory<>(type).create(size), null, Spacing.ISOTROPIC, ValueScale.IDENTITY);
    plain.write(values, 0, values.box(), ONE);
    for (RandomAccessibleInterval<T> image :
        List.of(
            Allocator.MEMORY.create(type, size),
            BufferCells.image(
                type,
                new CellGrid(size, new int[] {9, 4, 2}),
                n -> cells.computeIfAbsent(n, unused -> ByteBuffer.allocate(288))))) {
      assertNotNull(DirectRows.of(image).at(new long[] {2, 5, 1}, 7));
      plain.with(image, ValueScale.IDENTITY).write(values, 0, values.box(), ONE);
      for (RandomAccessibleInterval<T> way : List.of(image, Views.interval(image, image))) {
        assertSamePixels(
            plain.read(0, values.box(), ONE),
            plain.with(way, ValueScale.IDENTITY).read(0, values.box(), ONE));
      }
    }
  }
}
