/**
 * Image files for the command line. Each reader checks its header against the file, and then
 * decodes chunks only when they are needed, so a file may be larger than memory.
 *
 * <pre>{@code
 * try (Picture picture = Readers.open(Collections.singletonList(path))) {
 *   Format.NIFTI.write(picture, target);
 * }
 * }</pre>
 */
package plateau.io;
