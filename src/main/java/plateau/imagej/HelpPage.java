package plateau.imagej;

import plateau.host.Catalog;
import plateau.host.Invocation;
import plateau.option.Option;

/** A command's help as HTML, made from its parameters, so that it needs no network. */
final class HelpPage {
  private HelpPage() {}

  static String of(Catalog.Entry entry) {
    Invocation defaults = new Invocation(entry);
    StringBuilder html = new StringBuilder("<html><body style='width:480px'><h2>");
    html.append(entry.title())
        .append("</h2><p>")
        .append(entry.description())
        .append("</p><br><table>");
    for (Option option : defaults.options()) {
      html.append("<tr valign=top><td><b>")
          .append(option.label())
          .append("</b><br><code>")
          .append(option.key());
      html.append(option.isPlain() ? "=" + defaults.text(option) : "").append("</code></td><td>");
      html.append(option.help()).append("</td></tr>");
    }
    html.append("</table><p>In a macro: <code>")
        .append(Recording.call("run(", new Order(defaults, Placement.WINDOW)));
    return html.append("</code></p><p>Plateau ")
        .append(Catalog.version())
        .append("</p>")
        .toString();
  }
}
