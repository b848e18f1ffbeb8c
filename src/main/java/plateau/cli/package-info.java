/**
 * The command line. Its subcommands and flags are generated from the commands' parameters.
 *
 * <pre>{@code
 * plateau denoise cells/ -o denoised/ --json
 * }</pre>
 */
@plateau.grid.Internal
package plateau.cli;
