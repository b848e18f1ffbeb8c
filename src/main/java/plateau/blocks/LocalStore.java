package plateau.blocks;

import java.io.IOException;
import java.io.Serializable;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.NativeType;
import plateau.grid.Allocator;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Internal;
import plateau.grid.Memory;
import plateau.grid.Piece;
import plateau.grid.Workers;

/** Computes blocks on this machine, and keeps results that are too large for the heap in files. */
public final class LocalStore implements BlockStore {
  /** A result may take this share of the heap. */
  private static final double HEAP_SHARE = 0.2;

  /** Beside a result in the heap, so many times as much must be left for the blocks. */
  private static final double ROOM_FOR_BLOCKS = 2;

  private static final long CHECKPOINT_NANOS = 3_000_000_000L;

  private static final String JOURNAL = "done.txt";

  private final Path folder;
  private final List<MappedImage<?>> resumable = new ArrayList<>();
  private Journal journal;

  /** Uses temporary files that go with their images. Nothing can be resumed. */
  public LocalStore() {
    this(null);
  }

  /** Uses a folder that belongs to one input and one set of options, and resumes from it. */
  public LocalStore(Path folder) {
    this.folder = folder;
  }

  @Override
  public Allocator allocator(double bytes, boolean blockwise) {
    if (blockwise && folder != null) {
      return new Allocator() {
        @Override
        public <T extends NativeType<T>> RandomAccessibleInterval<T> create(T type, long[] size) {
          try {
            return nextResumable(type, size);
          } catch (IOException e) {
            throw cannotKeep(folder, e);
          }
        }
      };
    }
    boolean fits =
        blockwise
            ? bytes < HEAP_SHARE * Memory.heap() && Memory.fits(bytes * (1 + ROOM_FOR_BLOCKS))
            : Memory.fits(bytes);
    return fits ? Allocator.MEMORY : offHeap(bytes);
  }

  @Internal
  @Override
  public Allocator offHeap(double bytes) {
    // Only the collector unmaps the files of earlier results, and results on disk never call for
    // it.
    System.gc();
    Path place =
        folder == null
            ? Paths.get(System.getProperty("java.io.tmpdir"))
            : folder.toAbsolutePath().getParent();
    try {
      if (!Files.isDirectory(place)) {
        Files.createDirectories(place);
      }
      PrivateFiles.nameless(place).close();
      MappedImage.requireSpace(place, bytes);
    } catch (IOException e) {
      throw cannotKeep(place, e);
    }
    return new Allocator() {
      @Override
      public <T extends NativeType<T>> RandomAccessibleInterval<T> create(T type, long[] size) {
        try (FileChannel file = PrivateFiles.nameless(place)) {
          return new MappedImage<>(file, place, type, size).pixels;
        } catch (IOException e) {
          throw cannotKeep(place, e);
        }
      }
    };
  }

  private static InputException cannotKeep(Path place, IOException cause) {
    return new InputException(
        "The result does not fit in memory, and "
            + place
            + " cannot be written to keep it. Give Java more memory, or make that folder writable.",
        cause);
  }

  @Override
  public void requireRoom(double bytes) {
    Memory.require(bytes, "set a smaller block");
  }

  private <T extends NativeType<T>> RandomAccessibleInterval<T> nextResumable(T type, long[] size)
      throws IOException {
    Path file = PrivateFiles.folder(folder).resolve("pixels-" + resumable.size() + ".raw");
    if (journal == null) {
      journal = new Journal(folder.resolve(JOURNAL), Files.exists(file));
    }
    try (FileChannel channel = PrivateFiles.open(file)) {
      MappedImage<T> image = new MappedImage<>(channel, folder, type, size);
      resumable.add(image);
      return image.pixels;
    }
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
      resumable.forEach(MappedImage::force);
      journal.save();
    }
  }

  /** The number of blocks that an earlier run had finished. */
  public int resumed() {
    return journal == null ? 0 : journal.found();
  }

  /** Whether a folder of this kind of store holds a finished block, and so is worth keeping. */
  @Internal
  public static boolean canResume(Path folder) {
    return folder.resolve(JOURNAL).toFile().length() > 0;
  }
}
