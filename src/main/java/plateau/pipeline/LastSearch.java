package plateau.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import plateau.grid.Allocator;
import plateau.grid.Workers;
import plateau.pipeline.ObjectSearch.Unfiltered;

/**
 * Keeps what a search has found, for runs that differ from it only in their filters. It keeps
 * nothing until it is asked to, and serves one run at a time.
 */
public final class LastSearch implements AutoCloseable {
  private volatile Runnable listener = () -> {};
  private volatile boolean keeping;
  private volatile Kept kept;

  /** The listener is told, on the run's thread, of each search that has to be made. */
  public void onSearch(Runnable action) {
    listener = action;
  }

  /** Whether to keep searches from now on. If not, the one that is kept serves once more. */
  public void keep(boolean on) {
    keeping = on;
  }

  @Override
  public synchronized void close() {
    keeping = false;
    kept = null;
  }

  /** Hands on each plane or volume of a search, which is run if need be; gives its findings. */
  Findings run(ObjectSearch search, Allocator place, Consumer<Unfiltered> next, Workers workers) {
    Kept same = matching(search, workers);
    store(same);
    if (same != null) {
      same.pieces.forEach(next);
      return same.findings;
    }
    listener.run();
    // Shares are written while the search runs, and cannot be handed on again.
    if (!keeping || search.shareChannels > 0) {
      search.run(place, next, workers);
      return search.workspace.findings;
    }
    Kept fresh = new Kept(search, workers);
    search.run(place, next.andThen(fresh.pieces::add), workers);
    // The user may have edited the image meanwhile.
    store(fresh.isOf(search, workers) ? fresh : null);
    return fresh.findings;
  }

  private Kept matching(ObjectSearch search, Workers workers) {
    Kept last = kept;
    return last != null && search.shareChannels == 0 && last.isOf(search, workers) ? last : null;
  }

  private synchronized void store(Kept search) {
    kept = keeping ? search : null;
  }

  private static final class Kept {
    final List<Unfiltered> pieces = new ArrayList<>();
    final Findings findings;
    private final List<Object> setting;
    private final long pixels;

    Kept(ObjectSearch search, Workers workers) {
      this.findings = search.workspace.findings;
      this.setting = Fingerprint.ofSetting(search);
      this.pixels = Fingerprint.ofPixels(search, workers);
    }

    boolean isOf(ObjectSearch search, Workers workers) {
      return setting.equals(Fingerprint.ofSetting(search))
          && pixels == Fingerprint.ofPixels(search, workers);
    }
  }
}
