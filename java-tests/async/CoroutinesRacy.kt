// needs: coroutines
package CoroutinesRacy

import java.util.concurrent.Executors
import kotlin.concurrent.thread
import kotlin.coroutines.resume
import kotlin.coroutines.suspendCoroutine
import kotlinx.coroutines.*
import kotlinx.coroutines.channels.*
import kotlinx.coroutines.selects.select
import kotlinx.coroutines.sync.*

class Parcel { var weight = 0 }

@JvmField var early = 0
suspend fun readsBeforeAwait() = coroutineScope {
    val result = async(Dispatchers.Default) { delay(1); early = 2 } // expect high data-race early
    println(early) // expect values early = 0, 2
    result.await()
}

var inherited = 0
suspend fun inheritsDispatcher() = withContext(Dispatchers.Default) {
    repeat(4) { launch { inherited++ } } // expect data-race inherited
}

var escaped = 0
suspend fun leavesScope() {
    coroutineScope { GlobalScope.launch { escaped++ } } // expect data-race escaped
    println(escaped)
}

var reparented = 0
suspend fun replacesParent() {
    coroutineScope { launch(Dispatchers.Default + Job()) { reparented++ } } // expect data-race reparented
    println(reparented)
}

var offLoop = 0
fun leavesEventLoop() = runBlocking {
    repeat(4) { launch { withContext(Dispatchers.IO) { offLoop++ } } } // expect data-race offLoop
}

var twoLoops = 0
fun hasTwoEventLoops() {
    repeat(2) { thread { runBlocking { launch { twoLoops++ } } } } // expect data-race twoLoops
}

var ownMutex = 0
suspend fun locksOwnMutex() = coroutineScope {
    repeat(4) { launch(Dispatchers.Default) { Mutex().withLock { ownMutex++ } } } // expect data-race ownMutex
}

var pooled = 0
suspend fun usesWidePool() {
    val wide = Executors.newFixedThreadPool(2).asCoroutineDispatcher()
    coroutineScope { repeat(4) { launch(wide) { pooled++ } } } // expect data-race pooled
    wide.close()
}

var unconfined = 0
fun resumesAnywhere() = runBlocking {
    launch(Dispatchers.Unconfined) { delay(1); unconfined++ } // expect data-race unconfined
    unconfined++
}

suspend fun keepsWhatItSent() = coroutineScope {
    val channel = Channel<Parcel>(2)
    launch(Dispatchers.Default) {
        val parcel = Parcel()
        channel.send(parcel)
        parcel.weight = 1 // expect data-race weight
    }
    println(channel.receive().weight)
}

var cancelled = 0
suspend fun cancelsWithoutJoin() {
    GlobalScope.launch { try { delay(1000) } finally { cancelled++ } }.cancel() // expect data-race cancelled
    println(cancelled)
}

var late = 0
suspend fun givesUpWaiting() {
    val job = GlobalScope.launch { late++ } // expect data-race late
    withTimeoutOrNull(1) { job.join() }
    println(late)
}

var afterResume = 0
suspend fun writesAfterResuming() {
    suspendCoroutine<Unit> { thread { it.resume(Unit); afterResume = 1 } } // expect data-race afterResume
    println(afterResume)
}

var handled = 0
suspend fun handlesFailure() {
    val handler = CoroutineExceptionHandler { _, _ -> handled++ }
    GlobalScope.launch(handler) { throw IllegalStateException() }
    println(handled) // expect data-race handled
}

var selected = 0
fun selects() {
    val ready = GlobalScope.async { 1 }
    GlobalScope.launch { select<Unit> { ready.onAwait { selected++ } } } // expect data-race selected
    println(selected)
}

var dropped = 0
suspend fun awaitsSome() = coroutineScope {
    val mutex = Mutex()
    (1..4).map { async(Dispatchers.Default) { mutex.withLock { dropped++ } } }.drop(1).awaitAll()
    println(dropped) // expect data-race dropped
}

var started = 0
fun startsLazily() {
    val job = GlobalScope.launch(start = CoroutineStart.LAZY) { started++ } // expect data-race started
    job.start()
    println(started)
}

fun main(args: Array<String>) {
    when (args.size) {
        0 -> leavesEventLoop()
        1 -> hasTwoEventLoops()
        2 -> resumesAnywhere()
        3 -> selects()
        4 -> startsLazily()
        5 -> runBlocking { readsBeforeAwait() }
        6 -> runBlocking { inheritsDispatcher() }
        7 -> runBlocking { leavesScope() }
        8 -> runBlocking { replacesParent() }
        9 -> runBlocking { locksOwnMutex() }
        10 -> runBlocking { usesWidePool() }
        11 -> runBlocking { keepsWhatItSent() }
        12 -> runBlocking { cancelsWithoutJoin() }
        13 -> runBlocking { givesUpWaiting() }
        14 -> runBlocking { writesAfterResuming() }
        15 -> runBlocking { handlesFailure() }
        16 -> runBlocking { awaitsSome() }
    }
}
