package plateau.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import net.imglib2.view.Views;
import org.apache.spark.TaskContext;
import plateau.blocks.BlockDenoiser;
import plateau.blocks.BlockTask;
import plateau.blocks.Certificate;
import plateau.command.Source;
import plateau.grid.Allocator;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Monitor;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.io.Part;
import plateau.io.Picture;
import plateau.io.Pyramid;

/** What a task does on its machine: it opens the input itself, and writes its own chunks. */
record Executor(Part input, String folder, Picture.Meaning meaning, Pyramid pyramid)
    implements Serializable {
  /** Describes the arrays, once their type is known. */
  void begin() {
    try {
      pyramid.begin(Path.of(folder));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  <R> R run(BlockTask<R> task, Spacing spacing, Hyperstack.Filter filter, Piece block)
      throws IOException {
    Picture picture = OpenInput.of(input, folder);
    try (Workers workers = workers()) {
      return task.run(stack(picture, spacing).through(filter), block, workers);
    }
  }

  Certificate denoise(BlockDenoiser task, Spacing spacing, Hyperstack.Filter filter, Piece block)
      throws IOException {
    Picture picture = OpenInput.of(input, folder);
    try (Workers workers = workers()) {
      return task.run(
          stack(picture, spacing).through(filter),
          block,
          (grid, channel) -> write(picture, grid, channel, block, workers),
          workers);
    }
  }

  void shrink(int level, long from, long to) throws IOException {
    try (Workers workers = workers()) {
      pyramid.shrink(Path.of(folder), level, from, to, workers);
    }
  }

  /** The values pass through the result's pixel type, as they do on one machine. */
  private void write(Picture picture, Grid values, int channel, Piece block, Workers workers) {
    Source result = picture.expect(meaning).toSource();
    long[] min = {block.start(0), block.start(1), channel, block.start(2), block.frame()};
    long[] max = {block.end(0) - 1L, block.end(1) - 1L, channel, block.end(2) - 1L, block.frame()};
    Hyperstack part =
        Hyperstack.of(
                Views.interval(result.image, min, max), Source.AXES, values.spacing(), result.scale)
            .blank(Allocator.MEMORY);
    part.write(values, 0, values.box(), workers);
    pyramid.writeFinest(Path.of(folder), result.with(part.image()).calibrated(), workers);
  }

  private static Hyperstack stack(Picture picture, Spacing spacing) {
    return Hyperstack.of(picture.pixels, Source.AXES, spacing, picture.toSource().scale);
  }

  private static Workers workers() {
    return new Workers(TaskContext.get().cpus(), Monitor.NONE);
  }
}
