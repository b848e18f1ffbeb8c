/**
 * Working storage, borders, threads and cancellation: what every algorithm stands on.
 *
 * <pre>{@code
 * Hyperstack input = Hyperstack.of(image, "XYZ", Spacing.of(0.2, 0.2, 1), ValueScale.IDENTITY);
 * try (Workers workers = new Workers(4, Monitor.NONE)) {
 *   for (Piece piece : input.pieces()) {
 *     Grid f = input.read(0, piece, workers);
 *   }
 * }
 * }</pre>
 */
package plateau.grid;
