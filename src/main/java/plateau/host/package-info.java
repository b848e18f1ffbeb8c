/**
 * What every host does around a command: find its inputs, run it, and hand each output to a {@link
 * plateau.host.Sink}.
 *
 * <pre>{@code
 * Invocation invocation = new Invocation(entry).set("strength", "20");
 * Execution execution = new Execution(invocation, source, secondImages);
 * execution.run(monitor, threads);
 * execution.deliver(sink);
 * }</pre>
 */
@plateau.grid.Internal
package plateau.host;
