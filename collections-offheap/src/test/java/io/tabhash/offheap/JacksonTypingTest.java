package io.tabhash.offheap;

import static io.tabhash.offheap.Sample.entriesOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonTypeInfo.As;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectMapper.DefaultTyping;
import com.fasterxml.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import io.tabhash.LongLongMap;
import io.tabhash.LongSet;
import io.tabhash.OffHeapTable;
import java.io.IOException;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;

/** Jackson's default typing, which caches and sessions use so that any object comes back. */
@Tag("once")
@Tag("anyJdk")
@Tag(TableType.TABULATED)
class JacksonTypingTest {
  private static final List<As> STYLES = List.of(As.WRAPPER_ARRAY, As.PROPERTY, As.WRAPPER_OBJECT);

  /** A field whose declared type is T. */
  static final class Holder<T> {
    public T field;
  }

  /** Writes a holder with a field of this type, and reads it back. */
  private interface Trip {
    Holder<?> of(Holder<?> holder, Class<?> fieldType) throws IOException;
  }

  record Mapper(String name, boolean typesEverything, Trip trip) {
    @Override
    public String toString() {
      return name;
    }

    Object copy(Object value, Class<?> fieldType) throws IOException {
      var holder = new Holder<>();
      holder.field = value;
      return trip.of(holder, fieldType).field;
    }
  }

  private static ObjectMapper jackson2(DefaultTyping typing, As style) {
    var anything = BasicPolymorphicTypeValidator.builder().allowIfBaseType(Object.class);
    return new ObjectMapper()
        .activateDefaultTyping(anything.allowIfSubType("").build(), typing, style);
  }

  private static JsonMapper jackson3(tools.jackson.databind.DefaultTyping typing, As style) {
    var anything = tools.jackson.databind.jsontype.BasicPolymorphicTypeValidator.builder();
    return JsonMapper.builder()
        .activateDefaultTyping(anything.allowIfSubType("").build(), typing, style)
        .build();
  }

  static List<Mapper> mappers() {
    var mappers = new ArrayList<Mapper>();
    for (As style : STYLES) {
      for (DefaultTyping typing : DefaultTyping.values()) {
        ObjectMapper json = jackson2(typing, style);
        Trip trip =
            (holder, field) -> {
              var type = json.getTypeFactory().constructParametricType(Holder.class, field);
              return json.readValue(json.writerFor(type).writeValueAsString(holder), type);
            };
        mappers.add(
            new Mapper("2 " + typing + " " + style, typing.name().equals("EVERYTHING"), trip));
      }
      for (var typing : tools.jackson.databind.DefaultTyping.values()) {
        JsonMapper json = jackson3(typing, style);
        Trip trip =
            (holder, field) -> {
              var type = json.getTypeFactory().constructParametricType(Holder.class, field);
              return json.readValue(json.writerFor(type).writeValueAsString(holder), type);
            };
        mappers.add(new Mapper("3 " + typing + " " + style, false, trip));
      }
    }
    return mappers;
  }

  @ParameterizedTest
  @MethodSource("mappers")
  void everyClassComesBackInATypedFieldAndInAnObjectField(Mapper mapper) throws IOException {
    for (Sample sample :
        (mapper.typesEverything ? Sample.inNativeMemory() : Sample.all()).toList()) {
      Object original = sample.make();
      for (Class<?> field : List.of(original.getClass(), Object.class)) {
        Object copy = mapper.copy(original, field);
        assertThat(copy).as("%s in %s", sample, field).hasSameClassAs(original);
        assertThat(entriesOf(copy)).isEqualTo(entriesOf(original));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("mappers")
  void soDoEmptyTablesValuesOfAnyClassAndFieldsOfOurInterfaces(Mapper mapper) throws IOException {
    var mixed = LongObjectMap.copyOf(Map.<Long, Object>of(1L, DayOfWeek.MONDAY, 2L, 5L, 3L, "x"));
    for (Object table :
        List.of(mixed, new IntCuckooSet(), new BytesMap(), new LongLongLinearMap())) {
      assertThat(mapper.copy(table, Object.class)).isEqualTo(table);
    }
    if (!mapper.name.contains("JAVA_LANG_OBJECT")) {
      var map = LongLongCuckooMap.copyOf(Map.of(1L, 2L));
      var set = LongLinearSet.copyOf(Set.of(1L, 2L));
      assertThat(mapper.copy(map, LongLongMap.class)).isEqualTo(map);
      assertThat(mapper.copy(map, OffHeapTable.class)).isEqualTo(map);
      assertThat(mapper.copy(set, LongSet.class)).isEqualTo(set);
    }
  }

  @Test
  void aRecordMapOfAnEarlierReleaseIsReadWithOrWithoutItsTypeId() throws IOException {
    String contents =
        "{\"recordBytes\":1,\"entries\":[\"java.util.LinkedHashMap\",{\"1\":\"Ag==\"}]}";
    var expected = LongRecordMap.copyOf(new RecordContents(1, Map.of(1L, new byte[] {2})));
    ObjectMapper json = jackson2(DefaultTyping.NON_FINAL, As.WRAPPER_ARRAY);
    for (String stored :
        List.of(contents, "[\"io.tabhash.offheap.RecordContents\"," + contents + "]")) {
      assertThat(json.readValue(stored, LongRecordMap.class)).isEqualTo(expected);
    }
  }

  record Book(LongLongLinearMap volumes, LongLinearSet halted) {}

  record FormerBook(Map<Long, Long> volumes, Set<Long> halted) {}

  @Test
  void theJsonNamesNoHiddenClass() throws IOException {
    var book = new Book(LongLongLinearMap.copyOf(Map.of(1L, 2L)), LongLinearSet.copyOf(Set.of(3L)));
    assertThat(jackson2(DefaultTyping.NON_FINAL, As.PROPERTY).writeValueAsString(book))
        .isEqualTo("{\"volumes\":{\"1\":2},\"halted\":[3]}");
  }

  @ParameterizedTest
  @CsvSource({"WRAPPER_ARRAY", "PROPERTY"})
  void whatAHashMapLeftInTheFieldIsRead(As style) throws IOException {
    var former = new FormerBook(new HashMap<>(Map.of(1L, 2L)), new HashSet<>(Set.of(3L, 4L)));
    ObjectMapper json = jackson2(DefaultTyping.NON_FINAL, style);
    String stored = json.writeValueAsString(former);
    for (Book book :
        List.of(
            json.readValue(stored, Book.class),
            jackson3(tools.jackson.databind.DefaultTyping.NON_FINAL, style)
                .readValue(stored, Book.class))) {
      assertThat(book.volumes.asMap()).isEqualTo(former.volumes);
      assertThat(book.halted.asSet()).isEqualTo(former.halted);
    }
  }

  /** As the release eabf180 wrote them, in a typed field. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LongLongDictionary | WRAPPER_ARRAY  | ["java.util.LinkedHashMap",{"1":2}]
          LongLongDictionary | PROPERTY       | {"@class":"java.util.LinkedHashMap","1":2}
          LongLongDictionary | PROPERTY       | {"anyName":"java.util.LinkedHashMap","1":2}
          LongLongDictionary | WRAPPER_OBJECT | {"java.util.LinkedHashMap":{"1":2}}
          LongLongLinearMap  | WRAPPER_ARRAY  | ["io.tabhash.offheap.view.LongLongMapView",{"1":2}]
          LongLongLinearMap  | PROPERTY       | {"@class":"io.tabhash.offheap.view.LongLongMapView","1":2}
          """)
  void typeIdsOfAnEarlierReleaseAreSkipped(String name, As style, String stored) throws Exception {
    Class<?> type = Class.forName("io.tabhash.offheap." + name);
    Object read = jackson2(DefaultTyping.NON_FINAL, style).readValue(stored, type);
    assertThat(new ObjectMapper().writeValueAsString(read)).isEqualTo("{\"1\":2}");
  }
}
