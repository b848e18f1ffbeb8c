package plateau.blocks;

import java.io.Serializable;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Workers;

/** Work on one block that reads the input and nothing else, so it can run anywhere, and twice. */
public interface BlockTask<R> extends Serializable {
  R run(Hyperstack input, Piece block, Workers workers);
}
