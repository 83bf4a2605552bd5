# Rules for ProGuard and R8, for all of tabhash's jars. Classes that nothing uses are still removed.

# The library finds its own methods and fields by name, serialized forms name classes, and an
# optimizer could remove the calls that keep native memory alive.
-keepnames class io.tabhash.**
-keepclassmembers class io.tabhash.** { *; }

# A stream may name this class in an application that only reads.
-keep class io.tabhash.offheap.view.SerialView

# Agrona links its calls of Unsafe by name.
-keepnames class org.agrona.UnsafeApi
-keepclassmembers class org.agrona.UnsafeApi { *; }

# Jackson reads these.
-keepattributes RuntimeVisibleAnnotations,AnnotationDefault,Signature,InnerClasses,EnclosingMethod,Record

# These name classes that are optional, or belong to other JDKs.
-dontwarn io.tabhash.**,org.agrona.**
-dontnote io.tabhash.**,org.agrona.**
