import java.io.IOException;
import java.lang.invoke.MethodType;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.List;

/**
 * Prints the public supertypes and methods of each exported class, inherited ones included, for
 * compare-api. Its argument is a folder of modules, which must also be on the class path.
 */
final class PublicMembers {
  private PublicMembers() {}

  public static void main(String[] args) throws IOException, ClassNotFoundException {
    for (ModuleReference module : ModuleFinder.of(Path.of(args[0])).findAll()) {
      for (String name : classesOf(module)) {
        Class<?> type = Class.forName(name, false, ClassLoader.getSystemClassLoader());
        if (isPublic(type)) {
          printSupertypes(type, type);
          printMethods(type);
        }
      }
    }
  }

  private static List<String> classesOf(ModuleReference module) throws IOException {
    try (ModuleReader reader = module.open()) {
      return reader
          .list()
          .filter(entry -> entry.endsWith(".class") && !entry.endsWith("-info.class"))
          .map(entry -> entry.replaceFirst("\\.class$", "").replace('/', '.'))
          .filter(name -> isExported(module, name.substring(0, name.lastIndexOf('.'))))
          .toList();
    }
  }

  private static boolean isExported(ModuleReference module, String packageName) {
    return module.descriptor().isAutomatic()
        || module.descriptor().exports().stream()
            .anyMatch(export -> !export.isQualified() && export.source().equals(packageName));
  }

  private static boolean isPublic(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isPublic(type.getEnclosingClass()));
  }

  private static void printSupertypes(Class<?> type, Class<?> above) {
    if (above == null) {
      return;
    }
    if (isPublic(above)) {
      System.out.println(type.getName() + " is a " + above.getName());
    }
    printSupertypes(type, above.getSuperclass());
    for (Class<?> implemented : above.getInterfaces()) {
      printSupertypes(type, implemented);
    }
  }

  private static void printMethods(Class<?> type) {
    for (Method method : type.getMethods()) {
      var signature = MethodType.methodType(method.getReturnType(), method.getParameterTypes());
      System.out.println(type.getName() + "." + method.getName() + signature);
    }
  }
}
