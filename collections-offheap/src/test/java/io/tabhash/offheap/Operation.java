package io.tabhash.offheap;

import java.util.function.Consumer;

/** The steps of a random sequence, each with its share of the draws. */
enum Operation {
  GET(4, Model::get),
  PUT(12, Model::put),
  REMOVE(8, Model::remove),
  GET_ALL(3, Model::getAll),
  PUT_ALL(4, Model::putAll),
  REMOVE_ALL(2, Model::removeAll),
  PUT_TABLE(1, Model::putTable),
  REMOVE_IF(1, Model::removeIf),
  SWEEP(4, Model::sweep),
  WALK(2, Model::walk),
  COMPARE(1, Model::compare),
  COPY(1, Model::copy),
  CLEAR(1, Model::clear),
  TRIM(1, Model::trim),
  ENSURE_CAPACITY(1, Model::ensureCapacity),
  PUT_IF_ABSENT(2, Model::putIfAbsent),
  REPLACE(2, Model::replace),
  ADD(2, Model::add),
  ADD_OR_REMOVE(2, Model::addOrRemove),
  COMPUTE_IF_ABSENT(2, Model::computeIfAbsent),
  MERGE(2, Model::merge),
  ADD_ALL(3, Model::addAll),
  READ_VALUES(1, Model::readValues),
  REMOVE_SET(1, Model::removeSet),
  RETAIN_SET(1, Model::retainSet);

  final int weight;

  @SuppressWarnings("ImmutableEnumChecker") // a method reference
  final Consumer<Model> action;

  Operation(int weight, Consumer<Model> action) {
    this.weight = weight;
    this.action = action;
  }

  boolean appliesTo(TableType type) {
    return switch (this) {
      case PUT_IF_ABSENT, REPLACE, ADD, COMPUTE_IF_ABSENT, MERGE, ADD_ALL, READ_VALUES ->
          type.isMap();
      case ADD_OR_REMOVE -> type.isMap() && !type.hasDoubles();
      case REMOVE_SET, RETAIN_SET -> !type.isMap();
      default -> true;
    };
  }
}
