package io.tabhash.bench.keys;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The rows of JSON Lines: an object on each line, whose top-level fields are the columns, numbered
 * as they first appear. A number is passed on as it is written, so it keeps every digit.
 */
final class JsonRows implements Rows {
  private static final Pattern OBJECT = Pattern.compile("\\{\\s*[\"}]");
  private static final Pattern DOCUMENT = Pattern.compile("[\\[{]$|\\[\\s*\\{\\s*(\"|$)");
  private static final int MAX_FIELDS = 4096;

  /** Python writes NaN, and people a last comma; neither changes a key. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  private final TextLines lines;
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final Consumer<String> notes;
  private int titles;
  private long rows;
  private long comments;

  JsonRows(TextLines lines, Consumer<String> notes) {
    this.notes = notes;
    this.lines = lines;
  }

  /** Whether the first lines of a file are objects, and not rows whose first cell holds one. */
  static boolean recognizes(List<TextLine> sample, List<String> wanted) throws IOException {
    List<String> texts =
        sample.stream().filter(line -> !Comments.isMarked(line)).map(TextLine::bare).toList();
    if (!texts.isEmpty() && DOCUMENT.matcher(texts.get(0)).lookingAt()) {
      throw new IOException(
          "it is JSON, but not one object to a line. Convert it with jq -c '.[]' or jq -c .");
    }
    List<String> objects = texts.stream().filter(JsonRows::opensObject).toList();
    boolean byName = Headers.names(wanted).size() == wanted.size();
    return !objects.isEmpty()
        && (opensObject(texts.get(0)) || Rows.most(Rows.lastHalf(texts), JsonRows::opensObject))
        && (objects.get(0).endsWith("}") || (byName && opensObject(texts.get(0))));
  }

  @Override
  public @Nullable Line next() throws IOException {
    for (int skipped = 0; skipped < MAX_SKIPPED; skipped++) {
      TextLine line = lines.next();
      if (line == null) {
        return null;
      }
      if (Comments.isMarked(line)) {
        comments++;
      } else if (rows == 0 && !line.bare().startsWith("{") && titles++ < HEAD_ROWS) {
        notes.accept(Layout.skippedTitle(line.number(), line.bare()));
      } else {
        return parse(line);
      }
    }
    throw Rows.endless();
  }

  @Override
  public Layout layout(List<Line> head, List<String> wanted) {
    return Layout.named(new Line(0, List.copyOf(columns.keySet()), columns.size()), head);
  }

  @Override
  public Numbers numbers(List<Line> data) {
    return Numbers.withDecimalPoint();
  }

  @Override
  public void finish() {
    Comments.reportSkipped(comments, notes);
  }

  private Line parse(TextLine line) throws IOException {
    rows++;
    try (JsonParser json = JSON.createParser(line.bare())) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        throw new IOException("line " + line.number() + " is not a JSON object");
      }
      List<String> cells = fields(json);
      if (json.nextToken() != null) {
        throw new IOException("line " + line.number() + " has more than one JSON value");
      }
      return Line.of(line.number(), cells);
    } catch (JsonProcessingException e) {
      String cause =
          e.getOriginalMessage()
              .replaceAll("\\s*\\((start marker|for \\w+ starting).*|: enable `.*", "");
      throw new IOException(
          "line " + line.number() + " is not valid JSON: " + Line.printable(cause), e);
    }
  }

  private List<String> fields(JsonParser json) throws IOException {
    var cells = new ArrayList<>(Collections.nCopies(columns.size(), ""));
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      String value = value(json);
      Integer column = columns.get(name);
      if (column != null) {
        cells.set(column, value);
      } else if (rows <= HEAD_ROWS) {
        addColumn(name);
        cells.add(value);
      }
    }
    return cells;
  }

  private void addColumn(String name) throws IOException {
    if (columns.size() == MAX_FIELDS) {
      throw new IOException("its objects have more than " + MAX_FIELDS + " different fields");
    }
    columns.put(name, columns.size());
  }

  private static String value(JsonParser json) throws IOException {
    JsonToken token = json.nextToken();
    json.skipChildren();
    return switch (token) {
      case START_OBJECT -> "{...}";
      case START_ARRAY -> "[...]";
      case VALUE_NULL -> "";
      default -> json.getText();
    };
  }

  private static boolean opensObject(String text) {
    return OBJECT.matcher(text).lookingAt();
  }
}
