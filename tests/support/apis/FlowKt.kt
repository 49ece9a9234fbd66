@file:JvmName("FlowKt")
package kotlinx.coroutines.flow

import kotlin.coroutines.CoroutineContext
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Job

interface FlowCollector<in T> { suspend fun emit(value: T) }
interface Flow<out T> { suspend fun collect(collector: FlowCollector<T>) }
interface MutableStateFlow<T> : Flow<T> { var value: T }

fun <T> MutableStateFlow(value: T): MutableStateFlow<T> = TODO()
fun <T> flow(block: suspend FlowCollector<T>.() -> Unit): Flow<T> = TODO()
fun <T> flowOf(vararg elements: T): Flow<T> = TODO()
fun <T> Flow<T>.flowOn(context: CoroutineContext): Flow<T> = TODO()
fun <T> Flow<T>.onEach(action: suspend (T) -> Unit): Flow<T> = TODO()
fun <T> Flow<T>.take(count: Int): Flow<T> = TODO()
fun <T, R> Flow<T>.flatMapMerge(concurrency: Int = 16, mapper: suspend (T) -> Flow<R>): Flow<R> = TODO()
fun <T> Flow<T>.launchIn(scope: CoroutineScope): Job = TODO()
suspend fun Flow<*>.collect(): Unit = TODO()
suspend fun <T> Flow<T>.toList(destination: MutableList<T> = ArrayList()): List<T> = TODO()
