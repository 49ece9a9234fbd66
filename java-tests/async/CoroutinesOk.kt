// needs: coroutines
package CoroutinesOk

import java.util.concurrent.Executors
import kotlin.concurrent.thread
import kotlin.coroutines.resume
import kotlin.coroutines.suspendCoroutine
import kotlinx.coroutines.*
import kotlinx.coroutines.channels.*
import kotlinx.coroutines.sync.*

class Parcel { var weight = 0 }

@JvmField var awaited = 0
suspend fun awaitsResult() = coroutineScope {
    awaited = 1
    val result = async(Dispatchers.Default) { delay(1); awaited = 2 }
    result.await()
    println(awaited) // expect values awaited excludes 0
}

var left = 0
var right = 0
suspend fun scopeWaitsForChildren() {
    coroutineScope {
        launch(Dispatchers.Default) { left++ }
        launch(Dispatchers.IO) { launch { right++ } }
    }
    println(left + right)
}

var switched = 0
suspend fun switchesContext() {
    for (round in 1..3) {
        withContext(Dispatchers.IO) { switched += round }
        delay(1)
        switched++
    }
}

class Account {
    private val mutex = Mutex()
    private var balance = 0
    suspend fun add(amount: Int) = mutex.withLock { delay(1); balance += amount }
}
suspend fun holdsMutex() = coroutineScope {
    val account = Account()
    repeat(4) { launch(Dispatchers.Default) { account.add(it) } }
}

var onEventLoop = 0
fun sharesEventLoop() {
    runBlocking { repeat(4) { launch { yield(); onEventLoop++ } } }
    println(onEventLoop)
}

var confined = 0
suspend fun confinesToOneThread() {
    val single = newSingleThreadContext("single")
    coroutineScope { repeat(4) { launch(Dispatchers.Default) { withContext(single) { confined++ } } } }
    single.close()
}

var pooled = 0
suspend fun confinesToExecutor() {
    val single = Executors.newSingleThreadExecutor().asCoroutineDispatcher()
    coroutineScope { repeat(4) { launch(single + CoroutineName("worker")) { pooled++ } } }
    single.close()
}

suspend fun handsOverThroughChannel() = coroutineScope {
    val channel = Channel<Parcel>(2)
    launch(Dispatchers.Default) {
        repeat(3) { channel.send(Parcel().apply { weight = it }) }
        channel.close()
    }
    for (parcel in channel) parcel.weight++
}

var inActor = 0
suspend fun keepsStateInActor() = coroutineScope {
    val counter = actor<Int>(Dispatchers.Default) { for (amount in channel) inActor += amount }
    coroutineScope { repeat(4) { launch(Dispatchers.Default) { counter.send(1) } } }
    counter.close()
}

var gathered = 0
suspend fun awaitsAll() = coroutineScope {
    val mutex = Mutex()
    (1..4).map { async(Dispatchers.Default) { mutex.withLock { gathered++ } } }.awaitAll()
    println(gathered)
}

var first = 0
var second = 0
suspend fun joinsListed() {
    joinAll(GlobalScope.launch { first++ }, GlobalScope.launch { second++ })
    println(first + second)
}

var promised = 0
suspend fun completesByHand() {
    val ready = CompletableDeferred<Unit>()
    GlobalScope.launch { promised = 1; ready.complete(Unit) }
    ready.await()
    println(promised)
}

var calledBack = 0
suspend fun resumesFromCallback() {
    suspendCoroutine<Unit> { thread { calledBack = 1; it.resume(Unit) } }
    println(calledBack)
}

var cleaned = 0
suspend fun cancelsAndJoins() {
    val job = GlobalScope.launch { try { delay(1000) } finally { cleaned++ } }
    job.cancelAndJoin()
    println(cleaned)
}

fun capturesLocal() = runBlocking {
    var total = 0
    launch(Dispatchers.Default) { total++ }.join()
    println(total)
}

fun main(args: Array<String>) {
    when (args.size) {
        0 -> sharesEventLoop()
        1 -> capturesLocal()
        2 -> runBlocking { awaitsResult() }
        3 -> runBlocking { scopeWaitsForChildren() }
        4 -> runBlocking { switchesContext() }
        5 -> runBlocking { holdsMutex() }
        6 -> runBlocking { confinesToOneThread() }
        7 -> runBlocking { confinesToExecutor() }
        8 -> runBlocking { handsOverThroughChannel() }
        9 -> runBlocking { keepsStateInActor() }
        10 -> runBlocking { awaitsAll() }
        11 -> runBlocking { joinsListed() }
        12 -> runBlocking { completesByHand() }
        13 -> runBlocking { resumesFromCallback() }
        14 -> runBlocking { cancelsAndJoins() }
    }
}
