/**
 * Kafka Streams on tabhash: a state store in native memory, and serdes of the sketches. Start at
 * {@link io.tabhash.kafka.TabhashStores}.
 */
package io.tabhash.kafka;
