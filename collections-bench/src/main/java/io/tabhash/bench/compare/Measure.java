package io.tabhash.bench.compare;

import io.tabhash.bench.race.Program;
import io.tabhash.bench.race.Workload;
import java.util.List;
import java.util.stream.Stream;

/** A row of a comparison. Scripts know it by its name and unit, which never change. */
enum Measure {
  COUNT("count program", "ns", "program: count", "the count program"),
  TOGGLE("toggle program", "ns", "program: toggle", "the toggle program"),
  INTERN("intern program", "ns", "program: intern", "the intern program"),
  ORDERS("orders program", "ns", "program: orders", "the orders program"),
  FILL("fill", "ns", "fill from empty, per key", "filling from empty"),
  WORST_PUT("worst put", "us", "slowest put of a fill, ms", "the slowest put"),
  HIT("hit", "ns", "look up a present key", "lookups of present keys"),
  MISS("miss", "ns", "look up an absent key", "lookups of absent keys"),
  CHAINED("chained hit", "ns", "chain of dependent lookups", "chains of dependent lookups"),
  ADD("single add", "ns", "add to a key's count", "adding to a count"),
  GET_ALL("batch lookup", "ns", "look up in batches", "lookups in batches"),
  ADD_ALL("counting", "ns", "count in batches", "counting in batches"),
  CHURN("churn", "ns", "remove a key, put another", "replacing keys"),
  HEAP("heap", "B/entry", "heap, bytes per entry", "heap"),
  OFF_HEAP("off-heap", "B/entry", "off-heap, bytes per entry", "off-heap memory");

  /** The rows that are times, and so have ratios. */
  static final List<Measure> TIMED = Stream.of(values()).filter(Measure::isTimed).toList();

  /** The rows that are whole programs. */
  static final List<Measure> PROGRAMS = Stream.of(Program.values()).map(Measure::of).toList();

  /** The rows that are mean times of one operation. */
  static final List<Measure> OPERATIONS =
      TIMED.stream().filter(m -> m != WORST_PUT && !PROGRAMS.contains(m)).toList();

  final String scriptName;
  final String unit;
  final String label;

  /** What a sentence calls it. */
  final String phrase;

  Measure(String scriptName, String unit, String label, String phrase) {
    this.scriptName = scriptName;
    this.unit = unit;
    this.label = label;
    this.phrase = phrase;
  }

  static Measure of(Program program) {
    return valueOf(program.name());
  }

  static Measure of(Workload workload) {
    return switch (workload) {
      case HIT -> HIT;
      case MISS -> MISS;
      case CHAINED -> CHAINED;
      case ADD -> ADD;
      case GET_ALL -> GET_ALL;
      case ADD_ALL -> ADD_ALL;
      case CHURN -> CHURN;
    };
  }

  boolean isTimed() {
    return !unit.equals("B/entry");
  }
}
