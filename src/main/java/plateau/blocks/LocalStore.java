package plateau.blocks;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.NativeType;
import plateau.grid.Allocator;
import plateau.grid.Hyperstack;
import plateau.grid.Memory;
import plateau.grid.Piece;
import plateau.grid.Workers;

/** Computes blocks on this machine, and keeps results that are too large for the heap in files. */
public final class LocalStore implements BlockStore {
  /** A result may take this share of the heap. */
  private static final double HEAP_SHARE = 0.2;

  private static final long CHECKPOINT_NANOS = 3_000_000_000L;

  private final Path folder;
  private final MappedImage mapped = new MappedImage();
  private int files;
  private Journal journal;

  /** Uses temporary files that go when Java exits. Nothing can be resumed. */
  public LocalStore() {
    this(null);
  }

  /** Uses a folder that belongs to one input and one set of options, and resumes from it. */
  public LocalStore(Path folder) {
    this.folder = folder;
  }

  @Override
  public Allocator allocator(double bytes, boolean blockwise) {
    boolean small = !blockwise || (folder == null && bytes < HEAP_SHARE * Memory.heap());
    if (small && Memory.fits(bytes)) {
      return Allocator.MEMORY;
    }
    return new Allocator() {
      @Override
      public <T extends NativeType<T>> RandomAccessibleInterval<T> create(T type, long[] size) {
        try {
          return mapped.open(nextFile(), type, size);
        } catch (IOException e) {
          throw new UncheckedIOException("Cannot keep the result on disk: " + e.getMessage(), e);
        }
      }
    };
  }

  @Override
  public void requireRoom(double bytes) {
    Memory.require(bytes, "set a smaller block");
  }

  private Path nextFile() throws IOException {
    if (folder == null) {
      Path file = Files.createTempFile("plateau-", ".raw");
      Files.delete(file);
      file.toFile().deleteOnExit();
      return file;
    }
    Files.createDirectories(folder);
    Path file = folder.resolve("pixels-" + files++ + ".raw");
    if (journal == null) {
      journal = new Journal(folder.resolve("done.txt"), Files.exists(file));
    }
    return file;
  }

  @Override
  public <R extends Serializable> List<R> map(
      Hyperstack input, List<Piece> blocks, BlockTask<R> task, Workers workers) {
    List<R> answers = new ArrayList<>();
    for (Piece block : blocks) {
      answers.add(task.run(input, block, workers));
      workers.progress((double) answers.size() / blocks.size());
    }
    return answers;
  }

  @Override
  public Certificate fill(
      Hyperstack input,
      Hyperstack output,
      List<Piece> blocks,
      BlockDenoiser task,
      Workers workers) {
    Certificate all = Certificate.NONE;
    long checkpoint = System.nanoTime();
    try {
      for (int n = 0; n < blocks.size(); n++) {
        Piece block = blocks.get(n);
        Workers part = workers.part((double) n / blocks.size(), (n + 1.0) / blocks.size());
        Certificate done = journal == null ? null : journal.find(task.nameOf(block));
        if (done == null) {
          done = task.run(input, block, (grid, c) -> output.write(grid, c, block, part), part);
          if (journal != null) {
            journal.add(task.nameOf(block), done);
          }
        }
        all = all.and(done);
        if (System.nanoTime() - checkpoint > CHECKPOINT_NANOS) {
          checkpoint();
          checkpoint = System.nanoTime();
        }
      }
    } finally {
      checkpoint();
    }
    return all;
  }

  /** Pixels reach the disk before the journal says that they are there. */
  private void checkpoint() {
    if (journal != null) {
      mapped.force();
      journal.save();
    }
  }

  /** The number of blocks that an earlier run had finished. */
  public int resumed() {
    return journal == null ? 0 : journal.found();
  }
}
