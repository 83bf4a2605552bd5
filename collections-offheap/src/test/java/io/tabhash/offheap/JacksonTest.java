package io.tabhash.offheap;

import static io.tabhash.offheap.Sample.entriesOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.tabhash.LongLongMap;
import io.tabhash.OffHeapTable;
import io.tabhash.TableConfig;
import io.tabhash.sketch.BottomKSketch;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("once")
@Tag(TableType.TABULATED)
class JacksonTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final tools.jackson.databind.ObjectMapper JSON_3 =
      new tools.jackson.databind.ObjectMapper();

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
  @JsonSubTypes({@JsonSubTypes.Type(Limit.class), @JsonSubTypes.Type(Stop.class)})
  sealed interface Order {}

  record Limit(long price) implements Order {}

  record Stop(long trigger) implements Order {}

  record State(
      @JsonDeserialize(as = LongLongLinearMap.class)
          @tools.jackson.databind.annotation.JsonDeserialize(as = LongLongLinearMap.class)
          LongLongMap volumes,
      LongLinearSet seen,
      LongObjectMap<Order> orders,
      LongRecordMap records) {}

  @Test
  void aServicesStateIsWrittenAsItsEntriesAndReadBack() throws IOException {
    var state =
        new State(
            LongLongCuckooMap.copyOf(Map.of(Long.MIN_VALUE, Long.MAX_VALUE)),
            LongLinearSet.copyOf(Set.of(7L)),
            LongObjectMap.copyOf(Map.of(1L, new Stop(99))),
            LongRecordMap.copyOf(new RecordContents(3, Map.of(0L, new byte[] {1, 2, 3}))));
    String json =
        """
        {"volumes":{"-9223372036854775808":9223372036854775807},"seen":[7],\
        "orders":{"1":{"@type":"JacksonTest$Stop","trigger":99}},\
        "records":{"recordBytes":3,"entries":{"0":"AQID"}}}\
        """;

    assertThat(JSON.writeValueAsString(state)).isEqualTo(json);
    assertThat(JSON.readValue(json, State.class)).isEqualTo(state);
    assertThat(JSON_3.writeValueAsString(state)).isEqualTo(json);
    assertThat(JSON_3.readValue(json, State.class)).isEqualTo(state);
  }

  @Test
  void entriesAreReadIntoATableWithSettingsOfItsOwn() throws IOException {
    try (var map = new LongLongLinearMap(TableConfig.defaults().missingValue(-1))) {
      map.setEntries(JSON.readValue("{\"42\":500}", new TypeReference<>() {}));
      assertThat(map).hasToString("{42=500}");
      assertThat(map.get(7)).isEqualTo(-1);
      map.setEntries(map.getEntries());
      assertThat(map).hasToString("{42=500}");
    }
  }

  @ParameterizedTest
  @MethodSource("io.tabhash.offheap.Sample#all")
  void everyClassComesBackFromJackson2And3(Sample sample) throws IOException {
    Object original = sample.make();
    String json = JSON.writeValueAsString(original);

    assertThat(JSON_3.writeValueAsString(original)).isEqualTo(json);
    assertThat(entriesOf(JSON.readValue(json, original.getClass()))).isEqualTo(entriesOf(original));
    assertThat(entriesOf(JSON_3.readValue(json, original.getClass())))
        .isEqualTo(entriesOf(original));
  }

  /** As a Jackson that another library has shaded, or another tool for beans, would. */
  @ParameterizedTest
  @MethodSource("io.tabhash.offheap.Sample#all")
  void withoutAnnotationsTheEntriesAreWrittenAndNeverReadAsNone(Sample sample) throws IOException {
    var plain = JsonMapper.builder().disable(MapperFeature.USE_ANNOTATIONS).build();
    var lenient =
        tools.jackson.databind.json.JsonMapper.builder()
            .disable(tools.jackson.databind.MapperFeature.USE_ANNOTATIONS)
            .build();
    Object original = sample.make();
    String json = plain.writeValueAsString(original);
    assertThat(json).contains(JSON.writeValueAsString(original));

    if (original instanceof OffHeapTable && !(original instanceof LongRecordMap)) {
      assertThat(lenient.readValue(json, original.getClass())).isEqualTo(original);
    } else {
      assertThatThrownBy(() -> lenient.readValue(json, original.getClass()))
          .hasMessageContaining("Cannot construct");
    }
  }

  /** Spring writes a list that a controller returns by its declared type. */
  @Test
  void aDeclaredTypeThatIsAnInterfaceLosesNothing() throws IOException {
    try (var map = LongLongLinearMap.copyOf(Map.of(1L, 2L))) {
      var maps = JSON.writerFor(new TypeReference<List<LongLongMap>>() {});
      var tables = JSON.writerFor(new TypeReference<List<OffHeapTable>>() {});
      assertThat(maps.writeValueAsString(List.of(map))).isEqualTo("[{\"1\":2}]");
      assertThat(tables.writeValueAsString(List.of(map))).contains("\"entries\":{\"1\":2}");
    }
  }

  @Test
  void theMappersOwnSettingsStillApply() throws IOException {
    var json =
        JsonMapper.builder()
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .disable(MapperFeature.CAN_OVERRIDE_ACCESS_MODIFIERS)
            .build();
    for (Sample sample : Sample.all().toList()) {
      Object original = sample.make();
      assertThat(entriesOf(json.readValue(json.writeValueAsString(original), original.getClass())))
          .isEqualTo(entriesOf(original));
    }
    assertThat(json.writeValueAsString(LongLongLinearMap.copyOf(Map.of(10L, 1L, 9L, 2L, -1L, 3L))))
        .isEqualTo("{\"-1\":3,\"9\":2,\"10\":1}");
    assertThat(json.readValue("[\"-1\",2.0]", IntLinearSet.class).asSet()).containsOnly(-1, 2);
  }

  /** The limits that the manual names. */
  @Test
  @Tag("slow")
  void jacksonItselfLimitsTheKeysAndValuesOfABytesMap() throws IOException {
    String fits = JSON.writeValueAsString(entryOf(37_500, 15_000_000));
    String longKey = JSON.writeValueAsString(entryOf(37_501, 1));
    String longValue = JSON.writeValueAsString(entryOf(1, 15_000_001));

    assertThat(JSON.readValue(fits, BytesMap.class).size()).isOne();
    assertRefused(longKey, BytesMap.class, "getMaxNameLength");
    assertRefused(longValue, BytesMap.class, "getMaxStringLength");
    assertThat(JSON_3.readValue(fits, BytesMap.class).size()).isOne();
    assertThatThrownBy(() -> JSON_3.readValue(longKey, BytesMap.class))
        .hasMessageContaining("getMaxNameLength");
    assertThat(JSON_3.readValue(longValue, BytesMap.class).size()).isOne();

    var raised = new ObjectMapper();
    raised
        .getFactory()
        .setStreamReadConstraints(
            StreamReadConstraints.builder()
                .maxNameLength(2_000_000)
                .maxStringLength(90_000_000)
                .build());
    assertThat(raised.readValue(longKey, BytesMap.class).size()).isOne();
    assertThat(raised.readValue(longValue, BytesMap.class).size()).isOne();
  }

  private static BytesMap entryOf(int keyLength, int valueLength) {
    return BytesMap.copyOf(Map.of(new byte[keyLength], new byte[valueLength]));
  }

  @Test
  void anEmptyRecordMapKeepsItsRecordSize() throws IOException {
    String json = JSON.writeValueAsString(new LongRecordMap(24));
    assertThat(JSON.readValue(json, LongRecordMap.class).recordBytes()).isEqualTo(24);
  }

  @Test
  void whatDoesNotFitIsRefusedAndLeaksNothing() {
    long before = OffHeap.liveBytes();
    assertRefused("{\"1\":null}", LongLongLinearMap.class, "LongLongLinearMap");
    assertRefused("{\"empty\":false}", LongLongLinearMap.class, "\"empty\"");
    assertRefused("{\"3000000000\":1}", IntIntCuckooMap.class, "3000000000");
    assertRefused("[1,null]", LongLinearSet.class, "key");
    assertRefused("[3000000000]", IntLinearSet.class, "3000000000");
    assertRefused("[1e30]", LongLinearSet.class, "range");
    assertRefused("[100000000000000000000]", LongLinearSet.class, "100000000000000000000");
    assertRefused("[\"one\",2]", LongLinearSet.class, "\"one\"");
    assertRefused("[[1],[2]]", LongLinearSet.class, "in the place of a number");
    assertRefused("{\"1\":\"a.b\"}", LongLongDictionary.class, "\"a.b\"");
    assertRefused("{\"empty\":5}", LongLongDictionary.class, "\"empty\"");
    assertRefused("[1,2]", LongLongDictionary.class, "must be a JSON object");
    assertRefused("[{\"1\":2},{\"3\":4}]", LongLongLinearMap.class, "must be a JSON object");
    assertRefused("\"text\"", LongLongLinearMap.class, "must be a JSON object");
    assertRefused("{\"empty\":false}", LongRecordMap.class, "entries");
    assertRefused(
        "{\"recordBytes\":2,\"entries\":{\"5\":\"AQID\"}}",
        LongRecordMap.class,
        "the record of key 5 has 3 bytes, not 2");
    assertRefused("\"AQID\"", BottomKSketch.class, "cut short");
    assertThat(OffHeap.liveBytes()).isLessThanOrEqualTo(before);
  }

  @ParameterizedTest
  @MethodSource("io.tabhash.offheap.Sample#inNativeMemory")
  void aNumberIsNoTable(Sample sample) {
    Class<?> type = sample.make().getClass();
    assertRefused("5", type, "must be a JSON");
    assertThatThrownBy(() -> JSON_3.readValue("5", type)).hasMessageContaining("must be a JSON");
  }

  private static void assertRefused(String json, Class<?> type, String cause) {
    assertThatThrownBy(() -> JSON.readValue(json, type), "%s as %s", json, type)
        .isInstanceOf(JacksonException.class)
        .hasMessageContaining(cause);
  }
}
