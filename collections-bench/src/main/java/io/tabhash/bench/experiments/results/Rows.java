package io.tabhash.bench.experiments.results;

import io.tabhash.bench.experiments.schemes.CodeSource;
import java.util.Comparator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Rows to pick from. Asking for one that is not there throws {@link NoSuchElementException}. */
public record Rows(List<Row> list) {
  /** {@return the rows that match} */
  public Rows where(Predicate<Row> filter) {
    return new Rows(list.stream().filter(filter).toList());
  }

  /** {@return the rows of one measure} */
  public Rows measure(String measure) {
    return where(row -> row.measure().equals(measure));
  }

  /** {@return the rows of one key set} */
  public Rows keys(String keys) {
    return where(row -> row.keys().equals(keys));
  }

  /** {@return the rows of one scheme or formula} */
  public Rows scheme(String scheme) {
    return where(row -> row.scheme().equals(scheme));
  }

  /** {@return the rows of these schemes} */
  public Rows of(CodeSource... schemes) {
    return where(row -> Stream.of(schemes).map(CodeSource::label).anyMatch(row.scheme()::equals));
  }

  /** {@return the value in the first row of a scheme} */
  public double value(CodeSource scheme) {
    return of(scheme).first().value();
  }

  /** {@return the rows at one value of the parameter} */
  public Rows at(double x) {
    return where(row -> row.x() == x);
  }

  /** {@return the distinct labels, in the order of their first rows} */
  public List<String> labels(Function<Row, String> label) {
    return list.stream().map(label).distinct().toList();
  }

  /** {@return the first row} */
  public Row first() {
    return list.stream().findFirst().orElseThrow();
  }

  /** {@return the row with the largest parameter} */
  public Row last() {
    return max(Row::x);
  }

  /** {@return the row that ranks highest} */
  public Row max(ToDoubleFunction<Row> rank) {
    return list.stream().max(Comparator.comparingDouble(rank)).orElseThrow();
  }

  /** {@return the lowest end of any row's range} */
  public double lowest() {
    return max(row -> -row.estimate().low()).estimate().low();
  }

  /** {@return the highest end of any row's range} */
  public double highest() {
    return max(row -> row.estimate().high()).estimate().high();
  }
}
