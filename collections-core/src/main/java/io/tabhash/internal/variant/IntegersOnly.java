package io.tabhash.internal.variant;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks, in a {@link Master}, a method that the variants with {@code double} values lack. The
 * method must have a body, and this must be its first annotation.
 */
@Retention(RetentionPolicy.SOURCE)
@Target(ElementType.METHOD)
public @interface IntegersOnly {}
