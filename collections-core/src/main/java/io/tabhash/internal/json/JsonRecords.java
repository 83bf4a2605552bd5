package io.tabhash.internal.json;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.Map;

/** The contents of a record map. Its entries keep their type id. */
@JsonIgnoreProperties({"@class", "@c", "@type"})
@JsonTypeInfo(use = JsonTypeInfo.Id.NONE)
public record JsonRecords(int recordBytes, Map<Long, byte[]> entries) {}
