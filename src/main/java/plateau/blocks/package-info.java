/**
 * Work that does not fit in memory: blocks with halos, results on disk, and resuming.
 *
 * <pre>{@code
 * BlockStore store = new LocalStore(scratchFolder);
 * Hyperstack output = input.blank(store.allocator(bytes, true));
 * Certificate proof = new Blockwise(input, channels, recipe, stop, store).run(output, 0, workers);
 * }</pre>
 */
package plateau.blocks;
