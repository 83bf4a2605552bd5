package io.tabhash.bench.experiments.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tabhash.bench.cli.RunException;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The page that shows the experiments. It loads nothing from anywhere, and runs no script. */
public final class Report {
  private final StringBuilder contents = new StringBuilder();
  private final StringBuilder sections = new StringBuilder();
  private final Map<String, byte[]> charts = new LinkedHashMap<>();

  /** Starts an empty report. Fails with advice if this Java cannot draw text. */
  public Report() {
    try {
      new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics().drawString("a", 0, 0);
    } catch (RuntimeException | LinkageError | InternalError e) {
      throw new RunException(
          "the CSV files are written, but Java cannot draw the charts ("
              + e
              + "). Install fontconfig and a font, then run again with --report-only.");
    }
  }

  /** Adds an experiment with its figures, and draws their charts. */
  public void add(String name, String title, String origin, List<Figure> figures)
      throws IOException {
    contents.append("<li><a href=\"#%s\">%s</a></li>\n".formatted(name, escape(title)));
    sections.append("<section id=\"%s\">\n<h2>%s</h2>\n".formatted(name, escape(title)));
    sections.append("<p class=\"origin\">%s.csv: %s</p>\n".formatted(name, escape(origin)));
    for (Figure figure : figures) {
      addFigure(figure);
    }
    sections.append("</section>\n");
  }

  /** Notes an experiment that has no results yet. */
  public void addMissing(String name, String title) {
    contents.append(
        "<li>%s: not run yet (<code>tabhash experiments %s</code>)</li>\n"
            .formatted(escape(title), name));
  }

  /** {@return the PNG image of each chart, by the name of its figure} */
  public Map<String, byte[]> charts() {
    return Collections.unmodifiableMap(charts);
  }

  /** {@return the whole page} */
  public String html() throws IOException {
    try (InputStream page = Report.class.getResourceAsStream("page.html")) {
      return new String(Objects.requireNonNull(page).readAllBytes(), UTF_8)
          .replace("<!--contents-->", contents)
          .replace("<!--sections-->", sections);
    }
  }

  private void addFigure(Figure figure) throws IOException {
    byte[] png = figure.chart().png();
    charts.put(figure.name(), png);
    sections.append(
        """
        <article>
        <p>%s</p>
        <div class="beside">
        <div><h3>The paper</h3><p>%s</p></div>
        <div><h3>Measured</h3><p>%s</p></div>
        </div>
        <img alt="%s" width="%d" height="%d" src="data:image/png;base64,%s">
        %s
        </article>
        """
            .formatted(
                escape(figure.setup()),
                escape(figure.claim()),
                escape(figure.finding()),
                escape(figure.chart().title()),
                Chart.WIDTH,
                Chart.HEIGHT,
                Base64.getEncoder().encodeToString(png),
                table(figure.table())));
  }

  private static String table(Pivot table) {
    var html = new StringBuilder("<details><summary>The figures: ");
    html.append(escape(table.caption())).append("</summary><table>\n");
    String tag = "th";
    for (List<String> line : table.cells()) {
      html.append("<tr>");
      for (String cell : line) {
        html.append("<%s>%s</%s>".formatted(tag, escape(cell), tag));
      }
      html.append("</tr>\n");
      tag = "td";
    }
    return html.append("</table></details>").toString();
  }

  private static String escape(String text) {
    return Words.raised(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
